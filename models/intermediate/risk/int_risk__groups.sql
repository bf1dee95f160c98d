{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Each risk group of R5 and each measure with D7's model, and how much of the spread of costs its
-- expected costs explain, as they are used.
with choices as (
    select * from {{ ref('episode_measures', 'int_risk__choices') }}
),

explained as (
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

fitted as (
    select * from {{ ref('episode_measures', 'int_risk__pooled') }}
    where is_fitted
),

means as (
    select
        measure_id,
        {{ exact_mean('winsorized_cost') }} as mean_cost
    from fitted
    group by measure_id
),

pooled as (
    select
        fitted.measure_id,
        count(*) as episodes,
        {{ exact_sum('power(fitted.winsorized_cost - fitted.expected_cost, 2)') }} as unexplained,
        {{ exact_sum('power(fitted.winsorized_cost - fitted.stratum_mean, 2)') }} as within_strata,
        {{ exact_sum('power(fitted.winsorized_cost - means.mean_cost, 2)') }} as total
    from fitted
    inner join means on fitted.measure_id = means.measure_id
    group by fitted.measure_id
),

term_counts as (
    select
        measure_id,
        cast(count(term) as integer) as terms
    from {{ ref('episode_measures', 'int_risk__pooled_fits') }}
    where indicator is null
    group by measure_id
)

select
    choices.measure_id,
    choices.risk_group,
    choices.selected_model,
    cast(null as integer) as terms,
    choices.episodes,
    choices.training_episodes,
    choices.risk_model_source,
    choices.source_reason,
    choices.equation_slope,
    explained.r_squared as expected_cost_r_squared,
    {{ to_double('null') }} as r_squared_within_strata
from choices
left join explained
    on choices.measure_id = explained.measure_id and choices.risk_group = explained.risk_group
union all
select
    pooled.measure_id,
    'all' as risk_group,
    14 as selected_model,
    term_counts.terms,
    pooled.episodes,
    pooled.episodes as training_episodes,
    'fitted' as risk_model_source,
    'The measure has {{ min_episodes_to_pool() }} episodes or more, so one model serves them all.'
        as source_reason,
    {{ to_double('null') }} as equation_slope,
    1 - {{ ratio('pooled.unexplained', 'pooled.total') }} as expected_cost_r_squared,
    1 - {{ ratio('pooled.unexplained', 'pooled.within_strata') }} as r_squared_within_strata
from pooled
inner join term_counts on pooled.measure_id = term_counts.measure_id
