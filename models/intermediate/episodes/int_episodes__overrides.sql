{{ config(enabled=is_enabled()) }}

-- S7: what came of each row of episode_override.
with overrides as (
    select * from {{ ref('episode_measures', 'int_episodes__disputes') }}
),

measures as (
    select measure_id from {{ ref('episode_measures', 'measures') }}
    union all
    select measure_id from {{ ref('episode_measures', 'stg_episode_definition') }}
),

excluded as (
    select distinct episode_id
    from {{ ref('episode_measures', 'int_episodes__exclusions') }}
    where reason != 'overridden'
),

attributed as (
    {{ stack_measures('providers', ['provider_id']) }}
),

known_providers as (
    select provider_id from attributed
    union distinct
    select npi as provider_id
    from {{ ref('episode_measures', 'stg_provider') }}
)

select
    overrides.measure_id,
    overrides.given_episode_id as episode_id,
    overrides.provider_id,
    overrides.note,
    case
        when measures.measure_id is null then 'unknown_measure'
        when overrides.episode_id is null then 'unknown_episode'
        when not overrides.holds then 'superseded'
        when excluded.episode_id is not null then 'already_excluded'
        when overrides.provider_id is null then 'removed'
        else 'reassigned'
    end as effect,
    overrides.provider_id is not null and known_providers.provider_id is null as is_new_provider,
    overrides.episode_id as matched_episode_id
from overrides
left join measures on overrides.measure_id = measures.measure_id
left join excluded on overrides.episode_id = excluded.episode_id
left join known_providers on overrides.provider_id = known_providers.provider_id
where measures.measure_id is null or measures.measure_id in (
    select built.measure_id from {{ ref('episode_measures', 'int_episodes__measures') }} as built
)
