{{ config(enabled=is_enabled(), materialized='view') }}

-- Each measure's exclusions in their order. A definition's own come sixth among those of D3.
with listed as (
    select
        measures.measure_id,
        reasons.step,
        reasons.reason,
        reasons.description
    from {{ ref('episode_measures', 'int_episodes__measures') }} as measures
    inner join {{ ref('episode_measures', 'exclusion_reasons') }} as reasons
        on measures.reason_set = reasons.measure_id
    union distinct
    select
        measure_id,
        6 as step,
        name as reason,
        'A code for ' || replace(name, '_', ' ') || ' in the look-back or the window' as description
    from {{ ref('episode_measures', 'int_codes__rules') }}
    where role = 'exclusion'
)

select
    measure_id,
    cast(row_number() over (partition by measure_id order by step, reason) as integer) as step,
    reason,
    description
from listed
