{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- A provider's standard cost in a setting, less what the peers use there for the same expected cost
-- in the same stratum. So neither sicker patients nor dearer kinds of episode make an excess.
with attributions as (
    select
        attributions.*,
        episodes.stratum,
        cast(episodes.expected_cost as decimal(28, 9)) as expected_cost,
        -- An episode that several providers share counts once in their group.
        row_number() over (
            partition by attributions.episode_id, attributions.rated_as, attributions.peer_group
            order by attributions.provider_id
        ) = 1 as counts_in_group
    from {{ ref('episode_measures', 'int_providers__attributions') }} as attributions
    inner join {{ ref('episode_measures', 'int_risk__episodes') }} as episodes
        on attributions.episode_id = episodes.episode_id
),

expected as (
    select
        measure_id,
        rated_as,
        peer_group,
        stratum,
        provider_id,
        sum(expected_cost) as own_cost,
        sum(sum(case when counts_in_group then expected_cost else 0 end))
            over (partition by measure_id, rated_as, peer_group, stratum) as group_cost
    from attributions
    group by measure_id, rated_as, peer_group, stratum, provider_id
),

costs as (
    select
        episode_id,
        care_setting,
        sum(cast(standard_cost as decimal(28, 9))) as cost
    from {{ ref('episode_measures', 'int_episodes__window_events') }}
    where is_related
    group by episode_id, care_setting
),

own_use as (
    select
        attributions.measure_id,
        attributions.rated_as,
        attributions.peer_group,
        attributions.stratum,
        attributions.provider_id,
        costs.care_setting,
        sum(costs.cost) as cost,
        sum(case when attributions.counts_in_group then costs.cost else 0 end) as cost_in_group
    from attributions
    inner join costs on attributions.episode_id = costs.episode_id
    group by
        attributions.measure_id, attributions.rated_as, attributions.peer_group,
        attributions.stratum, attributions.provider_id, costs.care_setting
),

group_use as (
    select
        measure_id,
        rated_as,
        peer_group,
        stratum,
        care_setting,
        sum(cost_in_group) as cost
    from own_use
    group by measure_id, rated_as, peer_group, stratum, care_setting
),

compared as (
    select
        expected.measure_id,
        expected.rated_as,
        expected.provider_id,
        group_use.care_setting,
        {{ to_double('coalesce(own_use.cost, 0)') }}
        - {{ to_double('group_use.cost - coalesce(own_use.cost, 0)') }}
        * {{ ratio('expected.own_cost', 'expected.group_cost - expected.own_cost') }} as excess
    from expected
    inner join group_use
        on expected.measure_id = group_use.measure_id
        and expected.rated_as = group_use.rated_as
        and expected.peer_group = group_use.peer_group
        and expected.stratum = group_use.stratum
    left join own_use
        on expected.measure_id = own_use.measure_id
        and expected.rated_as = own_use.rated_as
        and expected.provider_id = own_use.provider_id
        and expected.stratum = own_use.stratum
        and group_use.care_setting = own_use.care_setting
)

select
    measure_id,
    rated_as,
    provider_id,
    care_setting,
    {{ exact_sum('excess') }} as excess
from compared
where excess is not null
group by measure_id, rated_as, provider_id, care_setting
