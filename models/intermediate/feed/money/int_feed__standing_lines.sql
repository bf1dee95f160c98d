{{ config(enabled=is_enabled(), materialized='view') }}

-- The reviewed lines that are left after F10, with their final amounts.
select
    lines.*,
    amounts.paid_amount,
    amounts.allowed_amount,
    amounts.units,
    amounts.encounter_flag,
    amounts.payment,
    amounts.own_payment,
    amounts.is_paid
from {{ ref('episode_measures', 'int_feed__headed_lines') }} as lines
inner join {{ ref('episode_measures', 'int_feed__final_amounts') }} as amounts
    on lines.row_id = amounts.row_id
left join {{ ref('episode_measures', 'int_feed__newborns') }} as newborns
    on lines.row_id = newborns.row_id
where newborns.row_id is null
