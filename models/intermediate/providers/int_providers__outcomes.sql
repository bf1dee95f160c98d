{{ config(enabled=is_enabled()) }}

-- Each indicator's share of a provider's episodes. The peers' are the peer group's less their own.
with attributions as (
    select * from {{ ref('episode_measures', 'int_providers__attributions') }}
),

outcomes as (
    select * from {{ ref('episode_measures', 'int_episodes__outcomes') }}
),

indicators as (
    select * from {{ ref('episode_measures', 'int_episodes__indicators') }}
),

chances as (
    select * from {{ ref('episode_measures', 'int_risk__pooled_fits') }}
),

counted as (
    select
        attributions.*,
        outcomes.indicator,
        outcomes.is_met,
        chances.number as chance,
        -- A shared episode counts once in its peer group.
        row_number() over (
            partition by
                outcomes.episode_id, outcomes.indicator,
                attributions.rated_as, attributions.peer_group
            order by attributions.provider_id
        ) = 1 as is_first
    from attributions
    inner join outcomes on attributions.episode_id = outcomes.episode_id
    left join chances
        on outcomes.episode_id = chances.episode_id and outcomes.indicator = chances.indicator
),

own as (
    select
        measure_id,
        rated_as,
        peer_group,
        provider_id,
        indicator,
        count(*) as episodes,
        count(case when is_met then 1 end) as episodes_met,
        {{ exact_sum('chance') }} as chances
    from counted
    group by measure_id, rated_as, peer_group, provider_id, indicator
),

peer_groups as (
    select
        measure_id,
        rated_as,
        peer_group,
        indicator,
        count(*) as episodes,
        count(case when is_met then 1 end) as episodes_met,
        {{ exact_sum('chance') }} as chances
    from counted
    where is_first
    group by measure_id, rated_as, peer_group, indicator
),

compared as (
    select
        own.*,
        peer_groups.episodes - own.episodes as peer_episodes,
        peer_groups.episodes_met - own.episodes_met as peer_episodes_met,
        -- D8: the mean chance of their episodes, at the peers' events for each one predicted.
        own.chances / own.episodes * (peer_groups.episodes_met - own.episodes_met)
        / nullif(peer_groups.chances - own.chances, 0) as scaled_chance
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
    {{ ratio('compared.peer_episodes_met', 'compared.peer_episodes') }} as peer_share,
    case when compared.scaled_chance > 1 then 1 else compared.scaled_chance end as expected_share
from compared
left join indicators
    on compared.measure_id = indicators.measure_id and compared.indicator = indicators.indicator
