{{ config(enabled=is_enabled()) }}

-- M1: what each measure's episodes were paid, in all and by stratum, payer type and site, beside
-- all that the plan paid for its members' care in the year.
with episodes as (
    select * from {{ ref('episode_measures', 'int_episodes__costs') }}
),

plan_payments as (
    select * from {{ ref('episode_measures', 'int_spending__plan') }}
),

stacked as (
    {%- for breakdown, column in {
        'all': "'all'", 'stratum': 'stratum', 'payer_type': 'payer_type', 'site': 'site'
    }.items() %}
    {% if not loop.first %}union all{% endif %}
    select
        *,
        '{{ breakdown }}' as breakdown,
        {{ column }} as part
    from episodes
    {%- endfor %}
)

select
    stacked.measure_id,
    stacked.breakdown,
    stacked.part,
    count(*) as episodes,
    {{ exact_sum('stacked.paid_cost') }} as paid_total,
    {{ exact_mean('stacked.paid_cost') }} as paid_mean,
    {{ exact_mean('stacked.total_cost') }} as standard_mean,
    {{ ratio(exact_sum('stacked.unpaid_cost'), exact_sum('stacked.total_cost')) }} as unpaid_share,
    {{ ratio(exact_sum('stacked.paid_cost'), 'plan_payments.paid') }} as share_of_year
from stacked
cross join plan_payments
where stacked.part is not null
group by stacked.measure_id, stacked.breakdown, stacked.part, plan_payments.paid
