{{ config(enabled=is_enabled(), materialized='ephemeral') }}

with facts as (
    select * from {{ ref('episode_measures', 'int_risk__fits') }}
    where part in ('validation_decile', 'full_decile')
)

select
    measure_id,
    risk_group as stratum,
    model_number,
    replace(part, '_decile', '') as cohort,
    cast(item as integer) as decile,
    cast({{ fact('episodes') }} as bigint) as episodes,
    {{ fact('observed_mean') }} as observed_mean,
    {{ fact('predicted_mean') }} as predicted_mean,
    {{ ratio(fact('observed_mean'), fact('predicted_mean')) }} as oe_ratio_of_sums
from facts
group by measure_id, risk_group, model_number, part, item
