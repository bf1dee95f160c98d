{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- M2: a provider's sums for each payer type of their peer group, beside the peers'. The peers' are
-- the group's, each episode once, less the provider's own. Sums stay exact decimals.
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
        episodes.payer_type,
        owners.rated_as,
        {{ owner }},
        {%- for amount, column in amounts.items() %}
        sum(cast(episodes.{{ column }} as decimal(28, 9))) as {{ amount }},
        {%- endfor %}
        count(*) as episodes
    from (select distinct episode_id, rated_as, {{ owner }} from attributions) as owners
    inner join episodes on owners.episode_id = episodes.episode_id
    group by
        episodes.measure_id, episodes.summary_stratum, episodes.payer_type, owners.rated_as,
        {{ owner }}
),
{%- endfor %}

providers as (
    select distinct
        measure_id,
        stratum,
        rated_as,
        peer_group,
        provider_id
    from own
)

select
    {%- for amount in amounts | list + ['episodes'] %}
    coalesce(own.{{ amount }}, 0) as {{ amount }},
    peer_groups.{{ amount }} - coalesce(own.{{ amount }}, 0) as peer_{{ amount }},
    {%- endfor %}
    providers.measure_id,
    providers.stratum,
    providers.rated_as,
    providers.provider_id,
    peer_groups.payer_type
from providers
inner join peer_groups
    on providers.measure_id = peer_groups.measure_id
    and providers.stratum = peer_groups.stratum
    and providers.rated_as = peer_groups.rated_as
    and providers.peer_group = peer_groups.peer_group
left join own
    on providers.measure_id = own.measure_id
    and providers.stratum = own.stratum
    and providers.rated_as = own.rated_as
    and providers.provider_id = own.provider_id
    and peer_groups.payer_type = own.payer_type
