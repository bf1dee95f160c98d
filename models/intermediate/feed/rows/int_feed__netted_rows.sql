{{ config(enabled=is_enabled(), materialized='view') }}

select
    given.*,
    amounts.paid_amount,
    amounts.allowed_amount,
    amounts.header_amount,
    amounts.units,
    amounts.encounter_flag,
    {{ payment_columns() }}
from {{ ref('episode_measures', 'int_feed__rows') }} as given
inner join {{ ref('episode_measures', 'int_feed__netted_amounts') }} as amounts
    on given.row_id = amounts.row_id
