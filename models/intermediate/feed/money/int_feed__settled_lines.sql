{{ config(enabled=is_enabled(), materialized='view') }}

-- The medical lines that stand, before their money is shared or merged.
with lines as (
    select
        headed.*,
        amounts.paid_amount,
        amounts.allowed_amount,
        amounts.header_amount,
        amounts.units,
        amounts.encounter_flag,
        amounts.is_conflicting
    from {{ ref('episode_measures', 'int_feed__headed_lines') }} as headed
    inner join {{ ref('episode_measures', 'int_feed__settled_amounts') }} as amounts
        on headed.row_id = amounts.row_id
)

select
    *,
    {{ payment_columns() }}
from lines
