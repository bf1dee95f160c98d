{{ config(materialized='view') }}

{%- set staged = ref('episode_measures', 'stg_medical_claim') %}

select
    {{ final_columns(staged) | join(', ') }},
    {{ is_acute_inpatient() }} as is_acute,
    false as is_centre,
    {{ payment_columns() }},
    false as is_reviewed
from {{ staged }} as staged
where not exists (
    select 1 from {{ ref('episode_measures', 'int_feed__sorted_claims') }} as reviewed
    where reviewed.claim_key = staged.claim_key
)
