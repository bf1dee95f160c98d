{{ config(enabled=is_enabled(), materialized='view') }}

-- The code that names each event in reports. Stays and fills have two, so they come twice.
-- Section 3 of the pneumonia text gives chiropractic and physical therapy their own categories.
with events as (
    select * from {{ ref('episode_measures', 'int_episodes__window_events') }}
)

select
    measure_id,
    episode_id,
    is_related,
    case
        when measure_id != 'pneumonia' or coalesce(code_type, '') != 'hcpcs' then service_category
        when {{ is_in_set('code', 'chiropractic', 'hcpcs') }} then 'chiropractic'
        when {{ is_in_set('code', 'physical_therapy', 'hcpcs') }} then 'physical_therapy'
        else service_category
    end as service_category,
    service_category as usual_category,
    standard_cost,
    betos_code,
    true as is_main_code,
    case event_type
        when 'stay' then 'drg'
        when 'fill' then 'generic_name'
        else coalesce(code_type, 'hcpcs')
    end as code_type,
    case when code is not null then drg_code_type end as code_system,
    coalesce(case when event_type = 'fill' then generic_name else code end, 'unknown') as code
from events
union all
select
    measure_id,
    episode_id,
    is_related,
    service_category,
    service_category as usual_category,
    standard_cost,
    betos_code,
    false as is_main_code,
    case when event_type = 'stay' then 'principal_diagnosis' else 'therapeutic_class' end
        as code_type,
    case when principal_diagnosis is not null then diagnosis_code_type end as code_system,
    coalesce(principal_diagnosis, therapeutic_class, 'unknown') as code
from events
where event_type in ('stay', 'fill')
