{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Section 9: raw cost per episode by type of service, overall and for each stratum.
{%- set percentiles = {
    'p5': 0.05, 'p25': 0.25, 'median': 0.5, 'p75': 0.75, 'p90': 0.9, 'p95': 0.95, 'p99': 0.99
} %}

with costs as (
    {{ in_each_stratum(ref('episode_measures', 'int_services__category_costs')) }}
),

categories as (
    select * from {{ ref('episode_measures', 'int_services__categories') }}
),

summaries as (
    select
        measure_id,
        summary_stratum as stratum,
        service_category,
        count(*) as episodes,
        count(case when cost > 0 then 1 end) as episodes_with_use,
        {{ exact_sum('cost') }} as total_cost,
        {{ exact_mean('cost') }} as cost_mean,
        min(cost) as cost_min,
        {%- for name, fraction in percentiles.items() %}
        {{ percentile('cost', fraction) }} as cost_{{ name }},
        {%- endfor %}
        max(cost) as cost_max
    from costs
    group by measure_id, summary_stratum, service_category
),

-- A second pass, because the built-in variance depends on the order of the rows.
variances as (
    select
        summaries.measure_id,
        summaries.stratum,
        summaries.service_category,
        {{ ratio(exact_sum('power(costs.cost - summaries.cost_mean, 2)'), 'count(*) - 1') }}
            as cost_variance
    from costs
    inner join summaries
        on costs.measure_id = summaries.measure_id
        and costs.summary_stratum = summaries.stratum
        and costs.service_category = summaries.service_category
    group by summaries.measure_id, summaries.stratum, summaries.service_category
)

select
    summaries.*,
    variances.cost_variance,
    sqrt(variances.cost_variance) as cost_sd,
    {{ ratio('summaries.total_cost', 'totals.total_cost') }} as share_of_cost,
    coalesce(categories.label, 'Total') as category_label,
    coalesce(categories.sort_order, 14) as sort_order
from summaries
inner join variances
    on summaries.measure_id = variances.measure_id
    and summaries.stratum = variances.stratum
    and summaries.service_category = variances.service_category
inner join summaries as totals
    on summaries.measure_id = totals.measure_id
    and summaries.stratum = totals.stratum
    and totals.service_category = 'total'
left join categories on summaries.service_category = categories.service_category
