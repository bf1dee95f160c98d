{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- M3: a provider's use of each setting beside the peers', at standard prices.
with costs as (
    select
        episode_id,
        care_setting,
        {{ exact_sum('standard_cost') }} as cost
    from {{ ref('episode_measures', 'int_episodes__window_events') }}
    where is_related
    group by episode_id, care_setting
),

attributions as (
    select * from {{ ref('episode_measures', 'int_providers__attributions') }}
    where rated_as = 'provider'
),

{{ use_by_provider_and_group('care_setting') }},

compared as (
    select
        providers.measure_id,
        providers.provider_id,
        group_use.care_setting,
        {{ own_and_peer_use() }}
    from {{ ref('episode_measures', 'int_providers__scores') }} as providers
    inner join group_use
        on providers.measure_id = group_use.measure_id
        and providers.peer_group = group_use.peer_group
    left join own_use
        on providers.measure_id = own_use.measure_id
        and providers.provider_id = own_use.provider_id
        and group_use.care_setting = own_use.care_setting
    where providers.stratum = 'all' and providers.rated_as = 'provider'
)

select
    {%- for side in ['', 'peer_'] %}
    {{ side }}episodes,
    {{ side }}episodes_with_use,
    {{ ratio(side ~ 'episodes_with_use', side ~ 'episodes') }} as {{ side }}use_rate,
    {{ ratio(side ~ 'cost', side ~ 'episodes') }} as {{ side }}cost_per_episode,
    {%- endfor %}
    measure_id,
    provider_id,
    care_setting
from compared
