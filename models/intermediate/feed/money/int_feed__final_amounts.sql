{{ config(enabled=is_enabled(), materialized='view') }}

-- The amounts after F8. No later rule changes one.
with amounts as (
    select
        shared.row_id,
        coalesce(payers.paid_amount, shared.paid_amount) as paid_amount,
        coalesce(payers.allowed_amount, shared.allowed_amount) as allowed_amount,
        coalesce(payers.encounter_flag, shared.encounter_flag) as encounter_flag,
        shared.units
    from {{ ref('episode_measures', 'int_feed__shared_amounts') }} as shared
    left join {{ ref('episode_measures', 'int_feed__payers') }} as payers
        on shared.row_id = payers.row_id
    where not coalesce(payers.is_removed, false)
)

select
    *,
    {{ payment_columns() }}
from amounts
