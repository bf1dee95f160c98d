{{ config(enabled=is_enabled(), materialized='ephemeral') }}

with facts as (
    select * from {{ ref('episode_measures', 'int_risk__fits') }}
    where part in ('validation_decile', 'full_decile')
),

deciles as (
    select
        measure_id,
        risk_group as stratum,
        model_number,
        replace(part, '_decile', '') as cohort,
        cast(item as integer) as decile,
        cast({{ fact('episodes') }} as bigint) as episodes,
        {{ fact('observed_mean') }} as observed_mean,
        {{ fact('predicted_mean') }} as predicted_mean
    from facts
    group by measure_id, risk_group, model_number, part, item
),

-- Where the published equation is in use, R5 has moved its predictions.
ranked as (
    select
        published.measure_id,
        published.risk_group,
        episodes.expected_cost,
        rank() over (
            partition by published.measure_id, published.risk_group
            order by published.expected_cost_published
        ) - 1 as below,
        count(*) over (partition by published.measure_id, published.risk_group) as total
    from {{ ref('episode_measures', 'int_risk__published') }} as published
    inner join {{ ref('episode_measures', 'int_risk__episodes') }} as episodes
        on published.episode_id = episodes.episode_id
    where episodes.risk_model_source != 'fitted'
),

moved as (
    select
        measure_id,
        risk_group,
        1 + floor({{ ratio('10 * below', 'total') }}) as decile,
        {{ exact_mean('expected_cost') }} as expected_mean
    from ranked
    group by measure_id, risk_group, 1 + floor({{ ratio('10 * below', 'total') }})
)

select
    deciles.*,
    {{ ratio('deciles.observed_mean', 'deciles.predicted_mean') }} as oe_ratio_of_sums,
    case when deciles.model_number = 14 then deciles.predicted_mean else moved.expected_mean end
        as expected_mean
from deciles
left join moved
    on deciles.measure_id = moved.measure_id
    and deciles.stratum = moved.risk_group
    and deciles.decile = moved.decile
    and deciles.model_number = 13
    and deciles.cohort = 'full'
