{{ config(enabled=is_enabled()) }}

-- Why a provider differs, by category. The peers' sums are the peer group's less the provider's.
with costs as (
    select * from {{ ref('episode_measures', 'int_services__category_costs') }}
    where cost > 0 and service_category != 'total'
),

attributions as (
    select * from {{ ref('episode_measures', 'int_providers__attributions') }}
),

providers as (
    select * from {{ ref('episode_measures', 'int_providers__scores') }}
    where stratum = 'all'
),

categories as (
    select * from {{ ref('episode_measures', 'int_services__categories') }}
),

{{ use_by_provider_and_group('service_category') }},

compared as (
    select
        providers.measure_id,
        providers.rated_as,
        providers.provider_id,
        categories.service_category,
        categories.label as category_label,
        categories.sort_order,
        {{ own_and_peer_use() }}
    from providers
    cross join categories
    left join own_use
        on providers.measure_id = own_use.measure_id
        and providers.rated_as = own_use.rated_as
        and providers.provider_id = own_use.provider_id
        and categories.service_category = own_use.service_category
    left join group_use
        on providers.measure_id = group_use.measure_id
        and providers.rated_as = group_use.rated_as
        and providers.peer_group = group_use.peer_group
        and categories.service_category = group_use.service_category
    where
        providers.measure_id = 'pneumonia'
        or categories.service_category not in ('chiropractic', 'physical_therapy')
)

select
    measure_id,
    rated_as,
    provider_id,
    service_category,
    category_label,
    sort_order,
    {{ cost_gap() }}
from compared
