{{ config(enabled=is_enabled()) }}

select
    person_id,
    data_source,
    claim_id,
    facility_id,
    admission_date,
    discharge_date,
    post_acute_reason,
    psychiatric_reason,
    planned_reason
from {{ ref('episode_measures', 'int_care__stay_kinds') }}
where coalesce(post_acute_reason, psychiatric_reason, planned_reason) is not null
