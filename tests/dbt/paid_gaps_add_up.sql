{{ config(enabled=is_enabled()) }}

-- M2: illness, use and price add up to each provider's paid gap.
select provider_id
from {{ ref('episode_measures', 'int_spending__providers') }}
where abs(from_illness + from_use + from_price - (paid_mean - peer_paid_mean)) > 0.001
