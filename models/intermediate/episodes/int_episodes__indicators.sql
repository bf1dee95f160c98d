{{ config(enabled=is_enabled(), materialized='view') }}

-- Each measure's indicators, as reports name them.
select
    measures.measure_id,
    listed.indicator,
    listed.sort_order,
    listed.label,
    listed.better,
    listed.is_acute_event
from {{ ref('episode_measures', 'int_episodes__measures') }} as measures
inner join {{ ref('episode_measures', 'outcome_indicators') }} as listed
    on measures.indicator_set = listed.measure_id
