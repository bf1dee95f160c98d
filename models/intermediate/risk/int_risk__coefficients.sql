{{ config(enabled=is_enabled(), materialized='ephemeral') }}

{%- set figures = [
    'estimate', 'std_error', 'p_value', 'estimate_low', 'estimate_high',
    'training_estimate', 'training_p_value',
] -%}

with facts as (
    select * from {{ ref('episode_measures', 'int_risk__fits') }}
    where part = 'term'
),

choices as (
    select * from {{ ref('episode_measures', 'int_risk__choices') }}
),

labels as (
    select * from {{ ref('episode_measures', 'hcc_labels') }}
),

terms as (
    select
        measure_id,
        risk_group,
        model_number,
        {%- for figure in figures %}
        {{ fact(figure) }} as {{ figure }},
        {%- endfor %}
        item as term
    from facts
    group by measure_id, risk_group, model_number, item
)

select
    terms.measure_id,
    terms.risk_group as stratum,
    terms.model_number,
    terms.term,
    labels.hcc,
    {%- for figure in figures %}
    terms.{{ figure }},
    {%- endfor %}
    case terms.term
        when 'intercept' then 'Intercept'
        when 'age' then 'Age, per year'
        when 'male' then 'Male'
        else coalesce(labels.label, replace(terms.term, 'trigger_', 'Trigger code '))
    end as label,
    coalesce(terms.model_number = choices.selected_model, false) as is_selected
from terms
inner join choices
    on terms.measure_id = choices.measure_id and terms.risk_group = choices.risk_group
left join labels on terms.term = 'hcc_' || {{ to_text('labels.hcc') }}
