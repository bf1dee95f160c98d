{{ config(enabled=is_enabled(), materialized='view') }}

-- Each episode's cost in each category. What pneumonia sets apart leaves its BETOS category.
with costs as (
    select * from {{ ref('episode_measures', 'int_episodes__costs') }}
),

stacked as (
    {%- for category in service_categories() + ['chiropractic', 'physical_therapy', 'total'] %}
    {% if not loop.first %}union all{% endif %}
    select
        measure_id,
        episode_id,
        stratum,
        '{{ category }}' as service_category,
        {{ category }}_cost as cost
    from costs
    {%- endfor %}
),

set_apart as (
    select
        episode_id,
        usual_category,
        {{ exact_sum('standard_cost') }} as cost
    from {{ ref('episode_measures', 'int_services__coded_events') }}
    where measure_id = 'pneumonia' and is_related and service_category != usual_category
    group by episode_id, usual_category
)

select
    stacked.measure_id,
    stacked.episode_id,
    stacked.stratum,
    stacked.service_category,
    stacked.cost - coalesce(set_apart.cost, 0) as cost
from stacked
left join set_apart
    on stacked.episode_id = set_apart.episode_id
    and stacked.service_category = set_apart.usual_category
where
    stacked.measure_id = 'pneumonia'
    or stacked.service_category not in ('chiropractic', 'physical_therapy')
