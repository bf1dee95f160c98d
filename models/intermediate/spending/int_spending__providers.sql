{{ config(enabled=is_enabled()) }}

-- M2: why a provider's episodes were paid more than the peers'. The peers' sums are the peer
-- group's, each episode once, less the provider's own.
{%- set amounts = {
    'paid': 'paid_cost', 'standard': 'total_cost', 'expected': 'expected_cost',
    'unpaid': 'unpaid_cost',
} %}

with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'int_risk__episodes')) }}
),

attributions as (
    select * from {{ ref('episode_measures', 'int_providers__attributions') }}
),

{%- for name, owner in {'own': 'peer_group, provider_id', 'peer_groups': 'peer_group'}.items() %}

{{ name }} as (
    select
        episodes.measure_id,
        episodes.summary_stratum as stratum,
        owners.rated_as,
        {{ owner }},
        {%- for amount, column in amounts.items() %}
        sum(cast(episodes.{{ column }} as decimal(28, 9))) as {{ amount }},
        {%- endfor %}
        count(*) as episodes
    from (select distinct episode_id, rated_as, {{ owner }} from attributions) as owners
    inner join episodes on owners.episode_id = episodes.episode_id
    group by episodes.measure_id, episodes.summary_stratum, owners.rated_as, {{ owner }}
),
{%- endfor %}

means as (
    select
        own.measure_id,
        own.stratum,
        own.rated_as,
        own.provider_id,
        own.episodes,
        {%- for amount in amounts %}
        {{ ratio('own.' ~ amount, 'own.episodes') }} as {{ amount }}_mean,
        {{ ratio(
            'peer_groups.' ~ amount ~ ' - own.' ~ amount, 'peer_groups.episodes - own.episodes'
        ) }} as peer_{{ amount }}_mean,
        {%- endfor %}
        peer_groups.episodes - own.episodes as peer_episodes
    from own
    inner join peer_groups
        on own.measure_id = peer_groups.measure_id
        and own.stratum = peer_groups.stratum
        and own.rated_as = peer_groups.rated_as
        and own.peer_group = peer_groups.peer_group
),

-- What the provider's episodes would have been paid at the peers' use, and at the peers' prices.
compared as (
    select
        *,
        expected_mean * {{ ratio('peer_paid_mean', 'peer_expected_mean') }} as at_peer_use,
        standard_mean * {{ ratio('peer_paid_mean', 'peer_standard_mean') }} as at_peer_prices
    from means
)

select
    measure_id,
    stratum,
    rated_as,
    provider_id,
    episodes,
    peer_episodes,
    paid_mean,
    peer_paid_mean,
    at_peer_use - peer_paid_mean as from_illness,
    at_peer_prices - at_peer_use as from_use,
    paid_mean - at_peer_prices as from_price,
    {{ ratio('unpaid_mean', 'standard_mean') }} as unpaid_share,
    {{ ratio('peer_unpaid_mean', 'peer_standard_mean') }} as peer_unpaid_share
from compared
