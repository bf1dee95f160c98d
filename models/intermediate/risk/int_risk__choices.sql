{{ config(enabled=is_enabled()) }}

-- R5: where each risk group's expected costs come from, and why.
{%- set min_episodes_to_fit = 500 %}
{%- set min_episodes_to_calibrate = 100 %}
{%- set is_scaled = departs('scaled_equation') %}
{%- set fallback =
    'so the published equation is ' ~ ('scaled to the group.' if is_scaled else 'used.')
%}

with episodes as (
    select * from {{ ref('episode_measures', 'int_risk__published') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

winners as (
    select
        measure_id,
        risk_group,
        max(case when name = 'is_selected' and number = 1 then model_number end) as selected_model
    from {{ ref('episode_measures', 'int_risk__fits') }}
    where part = 'model' and model_number != 14
    group by measure_id, risk_group
),

totals as (
    select
        measure_id,
        risk_group,
        count(*) as episodes,
        count(case when is_training then 1 end) as training_episodes,
        {{ exact_mean('winsorized_cost') }} as mean_cost,
        {{ exact_mean('published_equation_cost') }} as mean_equation_cost
    from episodes
    group by measure_id, risk_group
),

deviations as (
    select
        episodes.measure_id,
        episodes.risk_group,
        episodes.winsorized_cost - totals.mean_cost as of_cost,
        episodes.published_equation_cost
        * {{ ratio('totals.mean_cost', 'totals.mean_equation_cost') }}
        - totals.mean_cost as of_equation
    from episodes
    inner join totals
        on episodes.measure_id = totals.measure_id and episodes.risk_group = totals.risk_group
),

-- The least-squares slope of cost on the scaled equation.
slopes as (
    select
        measure_id,
        risk_group,
        {{ ratio(exact_sum('of_cost * of_equation'), exact_sum('of_equation * of_equation')) }}
            as slope
    from deviations
    group by measure_id, risk_group
    having count(*) >= {{ min_episodes_to_calibrate }}
),

decided as (
    select
        winners.measure_id,
        winners.risk_group,
        winners.selected_model,
        coalesce(totals.episodes, 0) as episodes,
        coalesce(totals.training_episodes, 0) as training_episodes,
        {{ ratio('totals.mean_cost', 'totals.mean_equation_cost') }} as equation_scale,
        totals.mean_cost,
        case when slopes.slope < 0 then 0 when slopes.slope < 1 then slopes.slope else 1 end
            as equation_slope,
        case when {{ is_scaled | lower }} then totals.mean_cost / 10 end as expected_cost_floor,
        case
            when settings.risk_model = 'published' then 'published_by_var'
            when winners.selected_model is null then 'no_sound_model'
            when settings.risk_model = 'fitted' then 'fitted_by_var'
            when totals.episodes < {{ min_episodes_to_fit }} then 'too_few_episodes'
            else 'enough_episodes'
        end as decision
    from winners
    cross join settings
    left join totals
        on winners.measure_id = totals.measure_id and winners.risk_group = totals.risk_group
    left join slopes
        on winners.measure_id = slopes.measure_id and winners.risk_group = slopes.risk_group
)

select
    measure_id,
    risk_group,
    selected_model,
    episodes,
    training_episodes,
    mean_cost,
    equation_scale,
    expected_cost_floor,
    case
        when {{ is_scaled | lower }} and decision in ('no_sound_model', 'too_few_episodes')
            then equation_slope
    end as equation_slope,
    case
        when decision = 'published_by_var' then 'published'
        when decision in ('fitted_by_var', 'enough_episodes') then 'fitted'
        else '{{ 'published_scaled' if is_scaled else 'published' }}'
    end as risk_model_source,
    case decision
        when 'published_by_var' then 'The run asked for the published equation.'
        when 'fitted_by_var' then 'The run asked for the fitted model.'
        when 'no_sound_model' then 'No fitted model is sound, {{ fallback }}'
        when 'too_few_episodes'
            then 'The group has under {{ min_episodes_to_fit }} episodes, {{ fallback }}'
        else 'The group has {{ min_episodes_to_fit }} episodes or more and a sound fitted model.'
    end as source_reason
from decided
