{{ config(enabled=is_enabled('pneumonia'), materialized='view') }}

-- Section 7: the hospital of the trigger stay.
select
    episode_id,
    facility_id as provider_id,
    'single' as attribution_type
from {{ ref('episode_measures', 'int_pneumonia__candidates') }}
where facility_id is not null
