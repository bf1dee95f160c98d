{{ config(enabled=is_enabled()) }}

-- Which rows stand is now settled. These are their amounts.
select
    standing.row_id,
    case
        when conflicts.row_id is null then standing.paid_amount
        when standing.paid_amount is not null then 0
    end as paid_amount,
    case
        when conflicts.row_id is null then standing.allowed_amount
        when standing.allowed_amount is not null then 0
    end as allowed_amount,
    standing.header_amount,
    standing.units,
    standing.encounter_flag and conflicts.row_id is null as encounter_flag,
    conflicts.row_id is not null as is_conflicting
from {{ ref('episode_measures', 'int_feed__unvoided_rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__conflicts') }} as conflicts
    on standing.row_id = conflicts.row_id
