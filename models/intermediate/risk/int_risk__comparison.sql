{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Section 6, step 5: the twelve models and the published equation side by side.
{%- set metrics = ['mse', 'r_squared', 'calibration_error'] %}
{%- for quantity in ['observed', 'predicted', 'residual', 'absolute_error', 'ratio'] %}
{%- for statistic in ['mean', 'sd', 'min', 'median', 'max'] %}
{%- do metrics.append(quantity ~ '_' ~ statistic) %}
{%- endfor %}
{%- endfor %}

with facts as (
    select * from {{ ref('episode_measures', 'int_risk__fits') }}
    where part in ('model', 'cohort')
),

choices as (
    select * from {{ ref('episode_measures', 'int_risk__choices') }}
),

-- How much of the spread of costs the expected costs in use explain, after all of R5.
in_use as (
    select
        choices.measure_id,
        choices.risk_group,
        1 - {{ ratio(
            exact_sum('power(episodes.winsorized_cost - episodes.expected_cost, 2)'),
            exact_sum('power(episodes.winsorized_cost - choices.mean_cost, 2)'),
        ) }} as r_squared
    from {{ ref('episode_measures', 'int_risk__episodes') }} as episodes
    inner join {{ ref('episode_measures', 'int_episodes__included') }} as included
        on episodes.episode_id = included.episode_id
    inner join choices
        on included.measure_id = choices.measure_id and included.risk_group = choices.risk_group
    group by choices.measure_id, choices.risk_group
),

models as (
    select
        measure_id,
        risk_group,
        model_number,
        {%- for cohort in ['validation', 'full'] %}
        {%- for metric in metrics %}
        max(case when name = '{{ metric }}' and item = '{{ cohort }}' then number end)
            as {{ cohort }}_{{ metric }},
        {%- endfor %}
        {%- endfor %}
        {{ fact('distribution', 'words') }} as distribution,
        {{ fact('failure_reason', 'words') }} as failure_reason,
        {{ fact('selection_reason', 'words') }} as selection_reason,
        {{ fact('note', 'words') }} as note,
        cast({{ fact('terms') }} as integer) as terms
    from facts
    group by measure_id, risk_group, model_number
)

select
    models.measure_id,
    models.risk_group as stratum,
    models.model_number,
    models.distribution,
    case models.distribution when 'gamma' then 'log' when 'normal' then 'identity' end as link,
    case
        when models.model_number in (1, 5) then 'Include HCCs'
        when models.model_number in (2, 6) then 'Include HCCs with p < 0.1'
        when models.model_number in (3, 7) then 'Include HCCs with p < 0.1, and test HCCs'
        when models.model_number in (4, 8) then 'Include and test HCCs with p < 0.1'
        when models.model_number in (9, 11) then 'All HCCs'
        when models.model_number in (10, 12) then 'All HCCs with p < 0.1'
        else 'Published equation'
    end as description,
    models.terms,
    choices.episodes,
    choices.training_episodes,
    choices.episodes - choices.training_episodes as validation_episodes,
    models.failure_reason is null as is_sound,
    coalesce(models.model_number = choices.selected_model, false) as is_selected,
    models.model_number = case
        when choices.risk_model_source = 'fitted' then choices.selected_model else 13
    end as is_used,
    models.failure_reason,
    models.selection_reason,
    models.note,
    choices.risk_model_source,
    {%- for cohort in ['validation', 'full'] %}
    {%- for metric in metrics %}
    models.{{ cohort }}_{{ metric }},
    {%- endfor %}
    {%- endfor %}
    choices.source_reason,
    choices.equation_slope,
    in_use.r_squared as expected_cost_r_squared
from models
inner join choices
    on models.measure_id = choices.measure_id and models.risk_group = choices.risk_group
left join in_use on models.measure_id = in_use.measure_id and models.risk_group = in_use.risk_group
