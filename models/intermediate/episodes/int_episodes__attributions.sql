{{ config(enabled=is_enabled()) }}

-- Who answers for each episode, and for each other candidate whom an outcome counts. An override
-- gives an episode to one provider alone (S7).
with stated as (
    {{ stack_measures('providers', ['episode_id', 'provider_id', 'attribution_type']) }}
),

overrides as (
    select * from {{ ref('episode_measures', 'int_episodes__disputes') }}
    where holds and provider_id is not null
),

counted as (
    select
        measure_id,
        episode_id
    from {{ ref('episode_measures', 'int_episodes__included') }}
    union distinct
    select
        measure_id,
        episode_id
    from {{ ref('episode_measures', 'int_episodes__outcomes') }}
)

select
    counted.measure_id,
    counted.episode_id,
    coalesce(overrides.provider_id, stated.provider_id) as provider_id,
    coalesce(stated.attribution_type, 'single') as attribution_type,
    overrides.episode_id is not null as is_overridden
from counted
left join overrides
    on counted.measure_id = overrides.measure_id and counted.episode_id = overrides.episode_id
left join stated on counted.episode_id = stated.episode_id and overrides.episode_id is null
where coalesce(overrides.provider_id, stated.provider_id) is not null
