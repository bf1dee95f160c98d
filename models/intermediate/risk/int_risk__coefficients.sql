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
),

pooled_terms as (
    select
        measure_id,
        term,
        term_kind,
        label,
        penalty,
        count(*) as episodes
    from {{ ref('episode_measures', 'int_risk__terms') }}
    group by measure_id, term, term_kind, label, penalty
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
        else labels.label
    end as label,
    coalesce(terms.model_number = choices.selected_model, false) as is_selected,
    case
        when terms.term = 'intercept' then 'intercept'
        when labels.hcc is null then 'person'
        else 'hcc'
    end as term_kind,
    cast(null as bigint) as episodes,
    {{ to_double('null') }} as penalty
from terms
inner join choices
    on terms.measure_id = choices.measure_id and terms.risk_group = choices.risk_group
left join labels on terms.term = 'hcc_' || {{ to_text('labels.hcc') }}
union all
-- A penalized estimate has no standard error of the usual kind.
select
    fits.measure_id,
    'all' as stratum,
    14 as model_number,
    fits.term,
    labels.hcc,
    fits.number as estimate,
    {%- for figure in figures[1:] %}
    {{ to_double('null') }} as {{ figure }},
    {%- endfor %}
    pooled_terms.label,
    true as is_selected,
    pooled_terms.term_kind,
    pooled_terms.episodes,
    pooled_terms.penalty
from {{ ref('episode_measures', 'int_risk__pooled_fits') }} as fits
inner join pooled_terms
    on fits.measure_id = pooled_terms.measure_id and fits.term = pooled_terms.term
left join labels on fits.term = 'hcc_' || {{ to_text('labels.hcc') }}
where fits.indicator is null
