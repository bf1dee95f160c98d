{{ config(enabled=is_enabled()) }}

select
    measure_id,
    stratum,
    provider_id as practice_id,
    episodes,
    peer_episodes,
    paid_mean,
    peer_paid_mean,
    from_illness,
    from_use,
    from_price,
    from_payer_mix,
    unpaid_share,
    peer_unpaid_share
from {{ ref('episode_measures', 'int_spending__providers') }}
where rated_as = 'practice'
