{{ config(enabled=is_enabled()) }}

-- Each indicator's share of a provider's episodes. The peers' are the peer group's less their own.
with attributions as (
    select * from {{ ref('episode_measures', 'int_providers__attributions') }}
),

outcomes as (
    select * from {{ ref('episode_measures', 'int_episodes__outcomes') }}
),

indicators as (
    select
        measures.measure_id,
        listed.indicator,
        listed.label,
        listed.sort_order,
        listed.better,
        listed.is_acute_event
    from {{ ref('episode_measures', 'int_episodes__measures') }} as measures
    inner join {{ ref('episode_measures', 'outcome_indicators') }} as listed
        on case when measures.is_defined then 'defined' else measures.measure_id end
        = listed.measure_id
),

counted as (
    select
        attributions.*,
        outcomes.indicator,
        case when outcomes.is_met then outcomes.episode_id end as met_episode_id
    from attributions
    inner join outcomes on attributions.episode_id = outcomes.episode_id
),

own as (
    select
        measure_id,
        rated_as,
        peer_group,
        provider_id,
        indicator,
        count(*) as episodes,
        count(met_episode_id) as episodes_met
    from counted
    group by measure_id, rated_as, peer_group, provider_id, indicator
),

peer_groups as (
    select
        measure_id,
        rated_as,
        peer_group,
        indicator,
        count(distinct episode_id) as episodes,
        count(distinct met_episode_id) as episodes_met
    from counted
    group by measure_id, rated_as, peer_group, indicator
),

compared as (
    select
        own.*,
        peer_groups.episodes - own.episodes as peer_episodes,
        peer_groups.episodes_met - own.episodes_met as peer_episodes_met
    from own
    inner join peer_groups
        on own.measure_id = peer_groups.measure_id
        and own.rated_as = peer_groups.rated_as
        and own.peer_group = peer_groups.peer_group
        and own.indicator = peer_groups.indicator
)

select
    compared.*,
    indicators.label,
    indicators.sort_order,
    indicators.better,
    indicators.is_acute_event,
    {{ ratio('compared.episodes_met', 'compared.episodes') }} as share_met,
    {{ wilson_limit('compared.episodes_met', 'compared.episodes', -1) }} as wilson_low,
    {{ wilson_limit('compared.episodes_met', 'compared.episodes', 1) }} as wilson_high,
    {{ ratio('compared.peer_episodes_met', 'compared.peer_episodes') }} as peer_share
from compared
left join indicators
    on compared.measure_id = indicators.measure_id and compared.indicator = indicators.indicator
