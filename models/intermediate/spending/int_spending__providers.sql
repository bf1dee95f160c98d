{{ config(enabled=is_enabled()) }}

-- M2: why a provider's episodes were paid more than the peers'.
with payers as (
    select
        *,
        {{ ratio('peer_paid', 'peer_standard') }} as peer_price_level
    from {{ ref('episode_measures', 'int_spending__payers') }}
),

means as (
    select
        measure_id,
        stratum,
        rated_as,
        provider_id,
        {%- for side in ['', 'peer_'] %}
        cast(sum({{ side }}episodes) as bigint) as {{ side }}episodes,
        {%- for amount in ['paid', 'standard', 'expected', 'unpaid'] %}
        {{ ratio('sum(' ~ side ~ amount ~ ')', 'sum(' ~ side ~ 'episodes)') }}
            as {{ side }}{{ amount }}_mean,
        {%- endfor %}
        {%- endfor %}
        -- Only the payer types for which the peers have a price can move the mix.
        {{ exact_sum('case when peer_price_level is not null then standard else 0 end') }}
            as standard_of_known_payers,
        {{ exact_sum('coalesce(' ~ to_double('standard') ~ ' * peer_price_level, 0)') }}
            as at_prices_of_known_payers
    from payers
    group by measure_id, stratum, rated_as, provider_id
),

-- What the provider's episodes would have been paid at the peers' use, and at the peers' prices.
compared as (
    select
        *,
        {{ ratio('peer_paid_mean', 'peer_standard_mean') }} as peer_price_level,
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
    peer_price_level,
    at_peer_use,
    at_peer_use - peer_paid_mean as from_illness,
    at_peer_prices - at_peer_use as from_use,
    paid_mean - at_peer_prices as from_price,
    (at_prices_of_known_payers - standard_of_known_payers * peer_price_level) / episodes
        as from_payer_mix,
    {{ ratio('unpaid_mean', 'standard_mean') }} as unpaid_share,
    {{ ratio('peer_unpaid_mean', 'peer_standard_mean') }} as peer_unpaid_share
from compared
