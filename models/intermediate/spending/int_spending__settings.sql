{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- M3: what each setting takes of a stratum's episodes.
with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'int_episodes__costs')) }}
),

costs as (
    select
        episode_id,
        care_setting,
        {{ exact_sum('standard_cost') }} as standard_cost,
        {{ exact_sum('paid_cost') }} as paid_cost
    from {{ ref('episode_measures', 'int_episodes__window_events') }}
    where is_related
    group by episode_id, care_setting
),

strata as (
    select
        measure_id,
        summary_stratum,
        count(*) as episodes
    from episodes
    group by measure_id, summary_stratum
)

select
    strata.measure_id,
    strata.summary_stratum as stratum,
    costs.care_setting,
    strata.episodes,
    count(*) as episodes_with_use,
    {{ ratio('count(*)', 'strata.episodes') }} as use_rate,
    {{ exact_sum('costs.standard_cost') }} / strata.episodes as standard_per_episode,
    {{ exact_sum('costs.paid_cost') }} / strata.episodes as paid_per_episode
from episodes
inner join costs on episodes.episode_id = costs.episode_id
inner join strata
    on episodes.measure_id = strata.measure_id and episodes.summary_stratum = strata.summary_stratum
group by strata.measure_id, strata.summary_stratum, strata.episodes, costs.care_setting
