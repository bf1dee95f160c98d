{{ config(enabled=is_enabled(), materialized='view') }}

-- The lines that no feed rule can change. Each line of such a claim has the same header.
{%- set staged = ref('episode_measures', 'stg_medical_claim') %}

with plain as (
    select
        staged.*,
        {{ shows_skilled_nursing() }} as is_nursing_claim
    from {{ staged }} as staged
    where
        not exists (
            select 1 from {{ ref('episode_measures', 'int_feed__sorted_claims') }} as reviewed
            where reviewed.claim_key = staged.claim_key
        )
)

select
    {{ final_columns(staged) | join(', ') }},
    {{ is_acute_inpatient('is_nursing_claim') }} as is_acute,
    is_nursing_claim,
    false as is_centre,
    {{ payment_columns() }},
    false as is_reviewed
from plain
