{{ config(enabled=is_enabled()) }}

-- A provider's gap to the peers in dollars per episode: each category, then its codes.
-- dbt show --select what_drives_this_provider --vars '{provider_id: "DR1"}' --limit 100
{%- set provider_id = quoted(var('provider_id', none)) %}
{%- set figures = 'cost_per_episode, peer_cost_per_episode, gap, use_effect, price_effect' %}

with categories as (
    select * from {{ ref('episode_measures', 'provider_category_drivers') }}
    where provider_id = {{ provider_id }} and episodes_with_use + peer_episodes_with_use > 0
),

codes as (
    select * from {{ ref('episode_measures', 'provider_code_drivers') }}
    where provider_id = {{ provider_id }}
),

drivers as (
    select
        measure_id,
        service_category,
        {{ no_text() }} as code,
        category_label as title,
        {{ figures }}
    from categories
    union all
    select
        measure_id,
        service_category,
        code,
        title,
        {{ figures }}
    from codes
)

select drivers.*
from drivers
inner join categories
    on drivers.measure_id = categories.measure_id
    and drivers.service_category = categories.service_category
order by
    drivers.measure_id asc,
    abs(categories.gap) desc,
    categories.sort_order asc,
    drivers.code is null desc,
    abs(drivers.gap) desc,
    drivers.code asc
