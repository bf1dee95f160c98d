{{ config(enabled=is_enabled(), materialized='view') }}

-- Each measure's exclusions in their order. A definition's own come eighth among those of D3.
with ours as (
    select
        measures.measure_id,
        reasons.step,
        reasons.reason,
        reasons.description
    from {{ ref('episode_measures', 'int_episodes__measures') }} as measures
    inner join {{ ref('episode_measures', 'exclusion_reasons') }} as reasons
        on measures.reason_set = reasons.measure_id
),

listed as (
    select * from ours
    union distinct
    select
        rules.measure_id,
        8 as step,
        rules.name as reason,
        'A code for ' || replace(rules.name, '_', ' ') || ' on a day that the definition names'
            as description
    from {{ ref('episode_measures', 'int_codes__rules') }} as rules
    left join ours on rules.measure_id = ours.measure_id and rules.name = ours.reason
    where rules.role = 'exclusion' and ours.reason is null
)

select
    measure_id,
    cast(row_number() over (partition by measure_id order by step, reason) as integer) as step,
    reason,
    description
from listed
