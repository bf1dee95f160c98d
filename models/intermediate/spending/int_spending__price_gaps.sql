{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What a provider's episodes were paid above the peers' prices for the same payer types, where
-- that is at least 5% of their payments and more than chance.
with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'int_risk__episodes')) }}
),

providers as (
    select spending.*
    from {{ ref('episode_measures', 'int_spending__providers') }} as spending
    inner join {{ ref('episode_measures', 'int_settings__run') }} as settings
        on least(spending.episodes, spending.peer_episodes) >= settings.min_episodes
    where spending.rated_as = 'provider'
),

-- from_price is the mean of the episodes' payments above the peers' prices.
gaps as (
    select
        providers.measure_id,
        providers.stratum,
        providers.provider_id,
        providers.episodes,
        providers.peer_episodes,
        providers.episodes * providers.paid_mean as paid,
        providers.episodes * (providers.from_price - providers.from_payer_mix) as dollars,
        sum(power(
            episodes.paid_cost - episodes.total_cost * providers.peer_price_level
            - providers.from_price, 2
        )) / nullif(providers.episodes - 1, 0) as variance
    from providers
    inner join {{ ref('episode_measures', 'int_providers__attributions') }} as attributions
        on providers.measure_id = attributions.measure_id
        and providers.rated_as = attributions.rated_as
        and providers.provider_id = attributions.provider_id
    inner join episodes
        on attributions.episode_id = episodes.episode_id
        and providers.stratum = episodes.summary_stratum
    group by
        providers.measure_id, providers.stratum, providers.provider_id, providers.episodes,
        providers.peer_episodes, providers.paid_mean, providers.from_price, providers.from_payer_mix
)

select
    measure_id,
    stratum,
    provider_id,
    episodes,
    peer_episodes,
    paid,
    dollars
from gaps
where
    {{ rounded('dollars - 0.05 * paid', 4) }} >= 0
    and {{ rounded('dollars - 2 * sqrt(episodes * variance)', 4) }} > 0
