{{ config(enabled=is_enabled()) }}

-- D7: the expected cost of an episode by definition, scaled to its stratum and floored.
with costs as (
    select
        costs.*,
        case when measures.adjusts_for_trigger then coalesce(costs.trigger_code, '') else '' end
            as code
    from {{ ref('episode_measures', 'int_episodes__costs') }} as costs
    inner join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
        on costs.measure_id = measures.measure_id
    where measures.risk_method = 'pooled'
),

predictions as (
    select * from {{ ref('episode_measures', 'int_risk__pooled_fits') }}
    where indicator is null and episode_id is not null
),

strata as (
    select
        measure_id,
        stratum,
        {{ exact_mean('winsorized_cost') }} as stratum_mean
    from costs
    group by measure_id, stratum
),

-- Without a model: a trigger code's mean, drawn toward the stratum's by ten episodes.
codes as (
    select
        costs.measure_id,
        costs.stratum,
        costs.code,
        strata.stratum_mean,
        ({{ exact_sum('costs.winsorized_cost') }} + 10 * strata.stratum_mean) / (count(*) + 10)
            as code_mean
    from costs
    inner join strata on costs.measure_id = strata.measure_id and costs.stratum = strata.stratum
    group by costs.measure_id, costs.stratum, costs.code, strata.stratum_mean
),

unscaled as (
    select
        costs.measure_id,
        costs.stratum,
        costs.episode_id,
        costs.winsorized_cost,
        codes.stratum_mean,
        predictions.number is not null as is_fitted,
        coalesce(predictions.number, codes.code_mean) as cost
    from costs
    inner join codes
        on costs.measure_id = codes.measure_id
        and costs.stratum = codes.stratum
        and costs.code = codes.code
    left join predictions on costs.episode_id = predictions.episode_id
),

scales as (
    select
        measure_id,
        stratum,
        coalesce({{ ratio(exact_sum('winsorized_cost'), exact_sum('cost')) }}, 0) as factor
    from unscaled
    group by measure_id, stratum
)

select
    unscaled.measure_id,
    unscaled.episode_id,
    unscaled.winsorized_cost,
    unscaled.stratum_mean,
    unscaled.is_fitted,
    unscaled.cost * scales.factor as modelled_cost,
    greatest(unscaled.cost * scales.factor, unscaled.stratum_mean / 10) as expected_cost
from unscaled
inner join scales on unscaled.measure_id = scales.measure_id and unscaled.stratum = scales.stratum
