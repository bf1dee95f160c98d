{{ config(enabled=is_enabled()) }}

-- The codes behind most of a provider's gap to the peers, in each direction.
{%- set codes_shown = 5 %}

with costs as (
    select
        events.episode_id,
        {{ code_key('events') }} as code_key,
        {{ exact_sum('standard_cost') }} as cost
    from {{ ref('episode_measures', 'int_services__coded_events') }} as events
    where events.is_related and events.is_main_code and events.standard_cost > 0
    group by
        events.episode_id,
        events.service_category,
        events.code_type,
        events.code_system,
        events.code
),

attributions as (
    select * from {{ ref('episode_measures', 'int_providers__attributions') }}
),

providers as (
    select * from {{ ref('episode_measures', 'int_providers__scores') }}
    where stratum = 'all' and peer_episodes > 0
),

codes as (
    select * from {{ ref('episode_measures', 'int_services__codes') }}
    where is_related
),

categories as (
    select * from {{ ref('episode_measures', 'int_services__categories') }}
),

{{ use_by_provider_and_group('code_key') }},

-- A code that a provider never uses can only be shown if it is among the group's costliest: those
-- down to the provider's own number of codes plus the number shown. No others are compared.
group_places as (
    select
        *,
        row_number() over (
            partition by measure_id, rated_as, peer_group order by cost desc, code_key asc
        ) as place
    from group_use
),

own_counts as (
    select
        providers.measure_id,
        providers.rated_as,
        providers.provider_id,
        providers.peer_group,
        count(own_use.code_key) as own_codes
    from providers
    left join own_use
        on providers.measure_id = own_use.measure_id
        and providers.rated_as = own_use.rated_as
        and providers.provider_id = own_use.provider_id
    group by providers.measure_id, providers.rated_as, providers.provider_id, providers.peer_group
),

candidates as (
    select
        own_counts.measure_id,
        own_counts.rated_as,
        own_counts.provider_id,
        group_places.code_key
    from own_counts
    inner join group_places
        on own_counts.measure_id = group_places.measure_id
        and own_counts.rated_as = group_places.rated_as
        and own_counts.peer_group = group_places.peer_group
        and own_counts.own_codes + {{ codes_shown }} >= group_places.place
    union distinct
    select
        measure_id,
        rated_as,
        provider_id,
        code_key
    from own_use
),

compared as (
    select
        candidates.*,
        {{ own_and_peer_use() }}
    from candidates
    inner join providers
        on candidates.measure_id = providers.measure_id
        and candidates.rated_as = providers.rated_as
        and candidates.provider_id = providers.provider_id
    inner join group_use
        on providers.measure_id = group_use.measure_id
        and providers.rated_as = group_use.rated_as
        and providers.peer_group = group_use.peer_group
        and candidates.code_key = group_use.code_key
    left join own_use
        on candidates.measure_id = own_use.measure_id
        and candidates.rated_as = own_use.rated_as
        and candidates.provider_id = own_use.provider_id
        and candidates.code_key = own_use.code_key
),

gaps as (
    select
        measure_id,
        rated_as,
        provider_id,
        code_key,
        {{ cost_gap() }}
    from compared
),

ranked as (
    select
        *,
        row_number() over (
            partition by measure_id, rated_as, provider_id, sign(gap)
            order by abs(gap) desc, code_key asc
        ) as code_rank
    from gaps
    where abs(gap) >= 0.005
)

select
    ranked.measure_id,
    ranked.rated_as,
    ranked.provider_id,
    case when ranked.gap > 0 then 'higher' else 'lower' end as direction,
    cast(ranked.code_rank as integer) as code_rank,
    {%- for column in [
        'service_category', 'code_type', 'code_system', 'code', 'title', 'betos_code'
    ] %}
    codes.{{ column }},
    {%- endfor %}
    {%- for column in [
        'episodes', 'episodes_with_use', 'cost_per_episode', 'use_rate', 'cost_when_used'
    ] %}
    ranked.{{ column }},
    ranked.peer_{{ column }},
    {%- endfor %}
    ranked.gap,
    ranked.use_effect,
    ranked.price_effect,
    categories.label as category_label
from ranked
inner join codes on ranked.measure_id = codes.measure_id and ranked.code_key = codes.code_key
inner join categories on codes.service_category = categories.service_category
where ranked.code_rank <= {{ codes_shown }}
