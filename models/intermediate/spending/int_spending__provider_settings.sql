{{ config(enabled=is_enabled()) }}

-- M3: a provider's or practice's use of each setting beside the peers', at standard prices.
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
),

{{ use_by_provider_and_group('care_setting') }},

compared as (
    select
        providers.measure_id,
        providers.rated_as,
        providers.provider_id,
        group_use.care_setting,
        setting_excess.excess,
        {{ own_and_peer_use() }}
    from {{ ref('episode_measures', 'int_providers__scores') }} as providers
    inner join group_use
        on providers.measure_id = group_use.measure_id
        and providers.rated_as = group_use.rated_as
        and providers.peer_group = group_use.peer_group
    left join own_use
        on providers.measure_id = own_use.measure_id
        and providers.rated_as = own_use.rated_as
        and providers.provider_id = own_use.provider_id
        and group_use.care_setting = own_use.care_setting
    left join {{ ref('episode_measures', 'int_spending__setting_excess') }} as setting_excess
        on providers.measure_id = setting_excess.measure_id
        and providers.rated_as = setting_excess.rated_as
        and providers.provider_id = setting_excess.provider_id
        and group_use.care_setting = setting_excess.care_setting
    where providers.stratum = 'all'
)

select
    {%- for side in ['', 'peer_'] %}
    {{ side }}episodes,
    {{ side }}episodes_with_use,
    {{ ratio(side ~ 'episodes_with_use', side ~ 'episodes') }} as {{ side }}use_rate,
    {{ ratio(side ~ 'cost', side ~ 'episodes') }} as {{ side }}cost_per_episode,
    {%- endfor %}
    {{ ratio('excess', 'episodes') }} as excess_per_episode,
    measure_id,
    rated_as,
    provider_id,
    care_setting
from compared
