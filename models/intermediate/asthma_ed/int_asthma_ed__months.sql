{{ config(enabled=is_enabled('asthma_ed')) }}

-- Each such child in each month of the year, with the first reason that the month is out (E1, E7).
with children as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__persistent') }}
),

coverage as (
    select * from {{ ref('episode_measures', 'int_care__coverage') }}
    where benefit = 'medical'
),

-- As printed, the three months must lie in one plan. All of Medicaid counts as one.
plan_spans as (
    {%- for plan, condition in {
        "'plan ' || coalesce(plan, '')": 'true',
        "'medicaid'": has_pattern('payer_type', 'medicaid|medi-cal')
            ~ " and payer_type not like 'no%'",
    }.items() %}
    {% if not loop.first %}union all{% endif %}
    select
        person_id,
        {{ plan }} as plan_key,
        start_date,
        end_date
    from {{ ref('episode_measures', 'int_care__member_spans') }}
    where has_medical and {{ condition }} and {{ (not departs('any_plan')) | lower }}
    {%- endfor %}
),

plans as (
    {{ stretches('plan_spans', 'person_id, plan_key') }}
),

conditions as (
    select
        person_id,
        min(event_date) as first_date,
        {{ value_of_lowest('reason', to_text('event_date') ~ ' || reason') }} as reason
    from {{ ref('episode_measures', 'int_care__conditions') }}
    where measure_id = 'asthma_ed'
    group by person_id
),

offsets as (
    select
        settings.measurement_start,
        numbers.n as months_in
    from {{ ref('episode_measures', 'int_settings__run') }} as settings
    cross join {{ numbers(0, 11) }}
),

months as (
    select
        {{ add_months('measurement_start', 'months_in') }} as month,
        {{ add_months('measurement_start', 'months_in + 1') }} - 1 as month_end,
        {{ add_months('measurement_start', 'months_in - 2') }} as enrolled_from
    from offsets
),

child_months as (
    select
        children.person_id,
        children.qualified_date,
        months.*,
        {{ age_on('children.birth_date', 'months.month - 1') }} as age
    from children
    cross join months
),

in_one_plan as (
    select distinct
        child_months.person_id,
        child_months.month
    from child_months
    inner join plans
        on child_months.person_id = plans.person_id
        and child_months.enrolled_from >= plans.start_date
        and child_months.month_end <= plans.end_date
)

select
    child_months.person_id,
    child_months.month,
    child_months.month_end,
    child_months.age,
    child_months.qualified_date,
    case
        when child_months.age is null then 'unknown_age'
        when child_months.age not between 2 and 21 then 'age'
        when not coalesce(child_months.qualified_date < child_months.month, false)
            then 'not_persistent'
        when coverage.person_id is null then 'enrollment'
        when in_one_plan.person_id is null and {{ (not departs('any_plan')) | lower }}
            then 'enrollment'
        when conditions.first_date <= child_months.month_end then conditions.reason
    end as exclusion_reason
from child_months
left join coverage
    on child_months.person_id = coverage.person_id
    and child_months.enrolled_from >= coverage.start_date
    and child_months.month_end <= coverage.end_date
left join in_one_plan
    on child_months.person_id = in_one_plan.person_id and child_months.month = in_one_plan.month
left join conditions on child_months.person_id = conditions.person_id
