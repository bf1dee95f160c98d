{{ config(enabled=is_enabled()) }}

select
    measure_id,
    provider_id,
    care_setting,
    episodes,
    episodes_with_use,
    use_rate,
    cost_per_episode,
    peer_episodes,
    peer_episodes_with_use,
    peer_use_rate,
    peer_cost_per_episode,
    excess_per_episode
from {{ ref('episode_measures', 'int_spending__provider_settings') }}
where rated_as = 'provider'
