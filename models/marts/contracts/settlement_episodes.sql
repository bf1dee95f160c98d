{{ config(enabled=is_enabled()) }}

select
    measure_id,
    party,
    party_id,
    episode_id,
    risk_factor,
    target,
    actual,
    price,
    price_stratum,
    price_payer_type,
    parties
from {{ ref('episode_measures', 'int_contracts__episodes') }}
where left_out_reason is null
