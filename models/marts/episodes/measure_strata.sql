{{ config(enabled=is_enabled()) }}

select distinct
    rules.measure_id,
    rules.stratum,
    coalesce(strata.title, rules.stratum) as title,
    strata.service_line
from {{ ref('episode_measures', 'int_codes__rules') }} as rules
inner join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
    on rules.measure_id = measures.measure_id
left join {{ ref('episode_measures', 'stg_episode_stratum') }} as strata
    on rules.measure_id = strata.measure_id and rules.stratum = strata.stratum
where rules.role = 'trigger'
