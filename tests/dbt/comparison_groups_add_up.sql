{{ config(enabled=is_enabled()) }}

-- S1: provider, peer and non_peer add up to all, in episodes and in cost, and all is every episode.
with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'episodes')) }}
),

strata as (
    select
        measure_id,
        summary_stratum as stratum,
        count(*) as episodes,
        sum(winsorized_cost) as cost
    from episodes
    group by measure_id, summary_stratum
),

sides as (
    select
        measure_id,
        stratum,
        provider_id,
        count(*) as comparison_groups,
        sum(episodes) as episodes,
        sum(episodes * observed_mean) as cost
    from {{ ref('episode_measures', 'provider_summaries') }}
    group by measure_id, stratum, provider_id, comparison_group = 'all'
)

select sides.*
from sides
left join strata on sides.measure_id = strata.measure_id and sides.stratum = strata.stratum
where
    sides.comparison_groups not in (1, 3)
    or sides.episodes is distinct from strata.episodes
    or abs(sides.cost - strata.cost) > 0.005 + strata.cost / 1e9
