{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Section 8, step 4.
with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'int_risk__episodes')) }}
),

members as (
    select distinct
        episode_id,
        peer_group
    from {{ ref('episode_measures', 'int_providers__attributions') }}
    where rated_as = 'provider'
),

providers as (
    select
        measure_id,
        stratum,
        peer_group,
        count(*) as providers
    from {{ ref('episode_measures', 'int_providers__scores') }}
    where rated_as = 'provider'
    group by measure_id, stratum, peer_group
),

summaries as (
    select
        episodes.measure_id,
        episodes.summary_stratum as stratum,
        members.peer_group as specialty,
        {{ episode_statistics() }}
    from episodes
    inner join members on episodes.episode_id = members.episode_id
    group by episodes.measure_id, episodes.summary_stratum, members.peer_group
)

select
    summaries.*,
    providers.providers
from summaries
inner join providers
    on summaries.measure_id = providers.measure_id
    and summaries.stratum = providers.stratum
    and summaries.specialty = providers.peer_group
