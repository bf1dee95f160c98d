{{ config(enabled=is_enabled(), materialized='view') }}

-- The settled amounts after F7.
with amounts as (
    select
        settled.row_id,
        coalesce(shares.paid_amount, settled.paid_amount) as paid_amount,
        coalesce(shares.allowed_amount, settled.allowed_amount) as allowed_amount,
        coalesce(shares.encounter_flag, settled.encounter_flag) as encounter_flag,
        settled.units,
        settled.is_conflicting
    from {{ ref('episode_measures', 'int_feed__settled_amounts') }} as settled
    left join {{ ref('episode_measures', 'int_feed__shares') }} as shares
        on settled.row_id = shares.row_id
)

select
    *,
    {{ payment_columns() }}
from amounts
