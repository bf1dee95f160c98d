{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the extra care of a provider rated higher was paid, as far as it is likely to be real (S8),
-- and the setting that holds most of it.
with rated as (
    select * from {{ ref('episode_measures', 'int_providers__scores') }}
    where rated_as = 'provider' and stratum = 'all' and rating = 'higher'
),

members as (
    select
        attributions.measure_id,
        attributions.peer_group,
        attributions.provider_id,
        episodes.episode_id,
        episodes.stratum,
        episodes.expected_cost
    from {{ ref('episode_measures', 'int_providers__attributions') }} as attributions
    inner join {{ ref('episode_measures', 'int_risk__episodes') }} as episodes
        on attributions.episode_id = episodes.episode_id
    where attributions.rated_as = 'provider'
),

expected as (
    select
        measure_id,
        peer_group,
        provider_id,
        stratum,
        sum(cast(expected_cost as decimal(28, 9))) as cost
    from members
    group by measure_id, peer_group, provider_id, stratum
),

shares as (
    select
        *,
        {{ ratio('cost', 'sum(cost) over (partition by measure_id, peer_group, stratum)') }}
            as share
    from expected
),

used as (
    select
        members.measure_id,
        members.peer_group,
        members.provider_id,
        members.stratum,
        events.care_setting,
        {{ exact_sum('events.standard_cost') }} as cost
    from members
    inner join {{ ref('episode_measures', 'int_episodes__window_events') }} as events
        on members.episode_id = events.episode_id
    where events.is_related
    group by
        members.measure_id, members.peer_group, members.provider_id, members.stratum,
        events.care_setting
),

-- In each stratum, a provider's due part of the group's cost in a setting is their share of its
-- expected cost. So neither sicker patients nor dearer kinds of episode make a setting lead.
excess as (
    select
        rated.measure_id,
        rated.provider_id,
        used.care_setting,
        {{ exact_sum('case when used.provider_id = rated.provider_id then used.cost else 0 end') }}
        - {{ exact_sum('used.cost * shares.share') }} as cost
    from rated
    inner join shares
        on rated.measure_id = shares.measure_id and rated.provider_id = shares.provider_id
    inner join used
        on shares.measure_id = used.measure_id
        and shares.peer_group = used.peer_group
        and shares.stratum = used.stratum
    group by rated.measure_id, rated.provider_id, used.care_setting
),

settings as (
    select
        *,
        {{ ratio(
            'cost', 'sum(cast(cost as decimal(28, 9))) over (partition by measure_id, provider_id)'
        ) }} as share,
        row_number() over (
            partition by measure_id, provider_id
            order by {{ rounded('cost', 2) }} desc, care_setting asc
        ) as place
    from excess
    where cost >= 0.005
)

select
    rated.measure_id,
    rated.provider_id,
    spending.episodes,
    settings.care_setting as leading_setting,
    settings.share as leading_share,
    spending.episodes * spending.at_peer_use
    * ({{ ratio('rated.shrunk_ratio', 'rated.group_oe_mean') }} - 1) as dollars
from rated
inner join {{ ref('episode_measures', 'int_spending__providers') }} as spending
    on rated.measure_id = spending.measure_id
    and rated.stratum = spending.stratum
    and rated.rated_as = spending.rated_as
    and rated.provider_id = spending.provider_id
left join settings
    on rated.measure_id = settings.measure_id
    and rated.provider_id = settings.provider_id
    and settings.place = 1
