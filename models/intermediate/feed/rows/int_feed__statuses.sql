{{ config(enabled=is_enabled(), materialized='view') }}

-- F2: pending and rejected rows are left out. This is the first stage. Each later stage reads the
-- one before, and has these columns: a row's amounts so far, and what the stage did to it.
with amounts as (
    select
        row_id,
        given_paid as paid_amount,
        given_allowed as allowed_amount,
        given_header as header_amount,
        {{ to_money('given_units') }} as units,
        given_encounter as encounter_flag,
        false as is_conflicting,
        left_out_reason is not null as is_removed,
        left_out_reason as action
    from {{ ref('episode_measures', 'int_feed__rows') }}
)

select
    *,
    {{ no_text() }} as replaced_by,
    false as is_by_name,
    {{ no_text() }} as guess,
    case when is_removed then -{{ payment() }} end as payment_change
from amounts
