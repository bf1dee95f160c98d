{{ config(enabled=is_enabled()) }}

select
    measure_id,
    party,
    party_id,
    episodes,
    target,
    actual,
    savings,
    chance_margin,
    payment,
    status,
    is_within_chance,
    shared_savings,
    gain_share,
    loss_share,
    gain_limit,
    loss_limit,
    episode_cap,
    cast(min_episodes as integer) as min_episodes,
    gate,
    gate_share,
    gate_standard,
    is_gate_passed
from {{ ref('episode_measures', 'int_contracts__settlements') }}
