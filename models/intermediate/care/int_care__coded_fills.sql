{{ config(enabled=is_enabled(), materialized='view') }}

-- Each fill with the drug sets that it meets; once for each way in which it was matched.
with fills as (
    select * from {{ ref('episode_measures', 'int_care__fills') }}
),

matches as (
    select * from {{ ref('episode_measures', 'int_codes__drug_matches') }}
)

select
    matches.measure_id,
    matches.code_set,
    matches.matched_by,
    matches.source_table,
    fills.person_id,
    fills.line_id,
    fills.claim_id,
    fills.service_date,
    fills.ndc_code,
    fills.drug_key,
    fills.days_supply
from fills
inner join matches on fills.drug_key = matches.drug_key
-- The emergency measure's text asks for no payment.
where {{ counts_as_paid('fills') }} or matches.measure_id = 'asthma_ed'
