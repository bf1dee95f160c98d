{{ config(enabled=is_enabled(), materialized='view') }}

-- The kept lines with their stay. A line without one is outpatient (C12).
with lines as (
    select * from {{ ref('episode_measures', 'int_care__kept_lines') }}
),

stay_claims as (
    select * from {{ ref('episode_measures', 'int_care__stay_claims') }}
)

select
    lines.*,
    case when lines.is_acute then stay_claims.stay_id end as stay_id,
    -- In look-backs a stay is dated by its admission (C8).
    case when lines.is_acute then stay_claims.admission_date else lines.service_date end
        as event_date,
    coalesce(lines.rendering_npi, solo.billing_npi) as provider_id
from lines
left join stay_claims
    on lines.claim_key = stay_claims.claim_key and lines.person_id = stay_claims.person_id
left join {{ ref('episode_measures', 'int_care__solo_billers') }} as solo
    on lines.billing_npi = solo.billing_npi
