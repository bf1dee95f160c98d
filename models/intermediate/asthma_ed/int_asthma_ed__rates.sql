{{ config(enabled=is_enabled('asthma_ed'), materialized='ephemeral') }}

-- Visits per 100 child-years, which is 1,200 child-months, with the small-stratum rule (E8).
{%- set strata = [
    'month', 'age_group', 'race_ethnicity', 'urban_influence', 'poverty_level', 'insurance_type',
    'benefit_type', 'plan',
] %}

with totals as (
    select
        *,
        {{ clustered_rate_limit(-1) }} as clustered_low,
        {{ clustered_rate_limit(1) }} as clustered_high,
        breakdown != 'overall'
        and (smallest_month < 40 or (child_months < 1000 and breakdown != 'month'))
            as is_suppressed
    from {{ ref('episode_measures', 'int_asthma_ed__totals') }}
),

limits as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__poisson_limits') }}
),

-- The overall row is there even when no child is eligible.
overall as (
    select
        'overall' as breakdown,
        'all' as stratum
),

rated as (
    select
        totals.*,
        {{ ratio('totals.ed_visits', 'totals.child_months') }} as rate,
        limits.visits_low / totals.child_months as poisson_low,
        limits.visits_high / totals.child_months as poisson_high
    from totals
    inner join limits on totals.ed_visits = limits.ed_visits
)

select
    coalesce(rated.breakdown, overall.breakdown) as breakdown,
    coalesce(rated.stratum, overall.stratum) as stratum,
    {%- for column in strata %}
    rated.{{ column }},
    {%- endfor %}
    coalesce(rated.children, 0) as children,
    coalesce(rated.child_months, 0) as child_months,
    coalesce(rated.ed_visits, 0) as ed_visits,
    {%- for name, value in {
        'rate': 'rated.rate',
        'rate_low': 'coalesce(rated.clustered_low, rated.poisson_low)',
        'rate_high': 'coalesce(rated.clustered_high, rated.poisson_high)',
        'poisson_low': 'rated.poisson_low',
        'poisson_high': 'rated.poisson_high',
    }.items() %}
    case when not rated.is_suppressed then 1200 * {{ value }} end as {{ name }},
    {%- endfor %}
    coalesce(rated.is_suppressed, false) as is_suppressed
from rated
full join overall on rated.breakdown = overall.breakdown
