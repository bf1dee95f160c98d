{{ config(enabled=is_enabled()) }}

-- Each episode's expected cost (R5, D7) and its ratio of observed to expected cost.
with costs as (
    select * from {{ ref('episode_measures', 'int_episodes__costs') }}
),

published as (
    select * from {{ ref('episode_measures', 'int_risk__published') }}
),

choices as (
    select * from {{ ref('episode_measures', 'int_risk__choices') }}
),

predictions as (
    select * from {{ ref('episode_measures', 'int_risk__fits') }}
    where part = 'episode'
),

pooled as (
    select * from {{ ref('episode_measures', 'int_risk__pooled') }}
),

modelled as (
    select
        costs.*,
        published.published_equation_cost,
        published.inflation_factor,
        published.expected_cost_published,
        case when pooled.is_fitted then pooled.modelled_cost else predictions.number end
            as expected_cost_fitted,
        coalesce(
            choices.risk_model_source,
            case when pooled.is_fitted then 'fitted' else 'trigger_means' end
        ) as risk_model_source,
        coalesce(pooled.expected_cost, choices.expected_cost_floor) as least_cost,
        case coalesce(choices.risk_model_source, 'pooled')
            when 'pooled' then pooled.modelled_cost
            when 'fitted' then predictions.number
            when 'published' then published.expected_cost_published
            else
                choices.equation_slope * published.published_equation_cost * choices.equation_scale
                + (1 - choices.equation_slope) * choices.mean_cost
        end as modelled_cost
    from costs
    left join published on costs.episode_id = published.episode_id
    left join choices
        on costs.measure_id = choices.measure_id and costs.risk_group = choices.risk_group
    left join predictions on costs.episode_id = predictions.item
    left join pooled on costs.episode_id = pooled.episode_id
),

floored as (
    select
        *,
        {{ greatest_known(['modelled_cost', 'least_cost']) }} as expected_cost
    from modelled
)

select
    measure_id,
    episode_id,
    person_id,
    trigger_date,
    window_start,
    window_end,
    age,
    sex,
    stratum,
    state,
    region,
    attribution_type,
    {%- for category in service_categories() %}
    {{ category }}_cost,
    {%- endfor %}
    total_cost,
    winsorized_cost,
    published_equation_cost,
    inflation_factor,
    expected_cost_published,
    expected_cost_fitted,
    expected_cost,
    risk_model_source,
    age > 64 and published_equation_cost is not null as is_extrapolated,
    modelled_cost < expected_cost as is_floored,
    -- Rounded, so that ratios that are equal on paper are equal here.
    {{ rounded(ratio('winsorized_cost', 'greatest(expected_cost, 0)'), 12) }} as oe_ratio,
    chiropractic_cost,
    physical_therapy_cost,
    paid_cost,
    unpaid_cost,
    site,
    payer_type,
    trigger_code
from floored
