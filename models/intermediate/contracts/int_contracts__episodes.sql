{{ config(enabled=is_enabled()) }}

-- G1: the target and the actual of each episode of a party with a contract, or why it is left out.
with episodes as (
    select * from {{ ref('episode_measures', 'int_risk__episodes') }}
),

prices as (
    select * from {{ ref('episode_measures', 'stg_target_price') }}
),

-- Parties with no contract have their part too.
shared as (
    select
        measure_id,
        episode_id,
        rated_as as party,
        provider_id as party_id,
        count(*) over (partition by episode_id, rated_as) as parties
    from {{ ref('episode_measures', 'int_providers__attributions') }}
),

scopes as (
    select distinct
        measure_id,
        stratum,
        payer_type
    from prices
),

-- A price is for the average illness of all the episodes that it names, whoever has them.
averages as (
    select
        scopes.measure_id,
        coalesce(scopes.stratum, 'all') as stratum,
        coalesce(scopes.payer_type, 'all') as payer_type,
        {{ exact_mean('episodes.expected_cost') }} as expected_mean
    from scopes
    inner join episodes
        on scopes.measure_id = episodes.measure_id
        and episodes.stratum = coalesce(scopes.stratum, episodes.stratum)
        and episodes.payer_type = coalesce(scopes.payer_type, episodes.payer_type)
    group by scopes.measure_id, scopes.stratum, scopes.payer_type
),

offered as (
    select
        shared.*,
        episodes.expected_cost,
        episodes.paid_cost,
        {{ least_known(['episodes.paid_cost', 'terms.episode_cap']) }} as capped_cost,
        {{ rounded('2 * episodes.unpaid_cost - episodes.total_cost', 6) }} > 0 as is_mostly_unpaid,
        prices.price,
        coalesce(prices.stratum, 'all') as price_stratum,
        coalesce(prices.payer_type, 'all') as price_payer_type,
        row_number() over (
            partition by shared.episode_id, shared.party, shared.party_id
            order by
                prices.party_id asc nulls last,
                prices.stratum asc nulls last,
                prices.payer_type asc nulls last
        ) as preference
    from shared
    inner join episodes on shared.episode_id = episodes.episode_id
    inner join {{ ref('episode_measures', 'int_contracts__parties') }} as terms
        on shared.measure_id = terms.measure_id
        and shared.party = terms.party
        and shared.party_id = terms.party_id
    left join prices
        on shared.measure_id = prices.measure_id
        and terms.plain_id = coalesce(prices.party_id, terms.plain_id)
        and episodes.stratum = coalesce(prices.stratum, episodes.stratum)
        and episodes.payer_type = coalesce(prices.payer_type, episodes.payer_type)
),

priced as (
    select
        offered.*,
        -- Where no episode is expected to cost anything, all are of average illness.
        coalesce({{ ratio('offered.expected_cost', 'averages.expected_mean') }}, 1) as risk_factor
    from offered
    left join averages
        on offered.measure_id = averages.measure_id
        and offered.price_stratum = averages.stratum
        and offered.price_payer_type = averages.payer_type
    where offered.preference = 1
)

select
    measure_id,
    party,
    party_id,
    episode_id,
    risk_factor,
    price * risk_factor / parties as target,
    capped_cost / parties as actual,
    price,
    price_stratum,
    price_payer_type,
    parties,
    paid_cost,
    case when price is null then 'no_price' when is_mostly_unpaid then 'unpaid' end
        as left_out_reason
from priced
