-- Each such child in each month of the year, with the first reason that the month is out (E1, E7).
with children as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__persistent') }}
),

coverage as (
    select * from {{ ref('episode_measures', 'int_care__coverage') }}
    where benefit = 'medical'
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
        when conditions.first_date <= child_months.month_end then conditions.reason
    end as exclusion_reason
from child_months
left join coverage
    on child_months.person_id = coverage.person_id
    and child_months.enrolled_from >= coverage.start_date
    and child_months.month_end <= coverage.end_date
left join conditions on child_months.person_id = conditions.person_id
