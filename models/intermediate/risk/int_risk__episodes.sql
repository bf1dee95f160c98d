{{ config(enabled=is_enabled()) }}

-- Each episode's expected cost (R5) and its ratio of observed to expected cost.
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

-- D7: without a fitted model, a trigger code's mean, drawn toward the stratum's by ten episodes.
{%- set stratum = 'over (partition by measure_id, risk_group)' %}
{%- set code = 'over (partition by measure_id, risk_group, trigger_code)' %}
{%- set cost = 'sum(cast(winsorized_cost as decimal(28, 9))) ' %}
code_means as (
    select
        measure_id,
        risk_group,
        episode_id,
        {{ ratio(cost ~ stratum, 'count(*) ' ~ stratum) }} as stratum_mean,
        ({{ to_double(cost ~ code) }} + 10 * {{ ratio(cost ~ stratum, 'count(*) ' ~ stratum) }})
        / (count(*) {{ code }} + 10) as code_mean
    from costs
    where is_defined
),

trigger_means as (
    select
        episode_id,
        stratum_mean,
        coalesce(code_mean * stratum_mean * {{ ratio(
            'count(*) ' ~ stratum, 'sum(cast(code_mean as decimal(28, 9))) ' ~ stratum
        ) }}, 0) as cost
    from code_means
),

modelled as (
    select
        costs.*,
        published.published_equation_cost,
        published.inflation_factor,
        published.expected_cost_published,
        predictions.number as expected_cost_fitted,
        coalesce(choices.risk_model_source, 'trigger_means') as risk_model_source,
        coalesce(trigger_means.stratum_mean / 10, choices.expected_cost_floor)
            as expected_cost_floor,
        case coalesce(choices.risk_model_source, 'trigger_means')
            when 'trigger_means' then trigger_means.cost
            when 'fitted' then predictions.number
            when 'published' then published.expected_cost_published
            else
                choices.equation_slope * published.published_equation_cost * choices.equation_scale
                + (1 - choices.equation_slope) * choices.mean_cost
        end as modelled_cost
    from costs
    inner join published on costs.episode_id = published.episode_id
    left join choices
        on costs.measure_id = choices.measure_id and costs.risk_group = choices.risk_group
    left join predictions on costs.episode_id = predictions.item
    left join trigger_means on costs.episode_id = trigger_means.episode_id
),

floored as (
    select
        *,
        {{ greatest_known(['modelled_cost', 'expected_cost_floor']) }} as expected_cost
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
    age > 64 and not coalesce(is_defined, false) as is_extrapolated,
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
