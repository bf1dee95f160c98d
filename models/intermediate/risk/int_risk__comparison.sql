{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Section 6, step 5: the twelve models and the published equation side by side, or D7's one model.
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

risk_groups as (
    select * from {{ ref('episode_measures', 'int_risk__groups') }}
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
        when models.model_number = 14 then 'All terms and all HCCs, with a ridge penalty'
        else 'Published equation'
    end as description,
    coalesce(models.terms, risk_groups.terms) as terms,
    risk_groups.episodes,
    risk_groups.training_episodes,
    risk_groups.episodes - risk_groups.training_episodes as validation_episodes,
    models.failure_reason is null as is_sound,
    coalesce(models.model_number = risk_groups.selected_model, false) as is_selected,
    models.model_number = case
        when risk_groups.risk_model_source = 'fitted' then risk_groups.selected_model else 13
    end as is_used,
    models.failure_reason,
    models.selection_reason,
    models.note,
    risk_groups.risk_model_source,
    {%- for cohort in ['validation', 'full'] %}
    {%- for metric in metrics %}
    models.{{ cohort }}_{{ metric }},
    {%- endfor %}
    {%- endfor %}
    risk_groups.source_reason,
    risk_groups.equation_slope,
    risk_groups.expected_cost_r_squared,
    risk_groups.r_squared_within_strata
from models
inner join risk_groups
    on models.measure_id = risk_groups.measure_id and models.risk_group = risk_groups.risk_group
