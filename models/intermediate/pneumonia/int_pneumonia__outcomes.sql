{{ config(enabled=is_enabled('pneumonia'), materialized='ephemeral') }}

-- Q3: readmission and follow-up after the discharge, and death by day 30.
with stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
),

coverage as (
    select * from {{ ref('episode_measures', 'int_care__coverage') }}
    where benefit = 'both'
),

office_visits as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'pneumonia' and code_set = 'office_visit' and stay_id is null
),

candidates as (
    select
        admitted.episode_id,
        admitted.person_id,
        admitted.trigger_date,
        admitted.window_end,
        stays.discharge_date,
        case
            when members.death_date between admitted.trigger_date and admitted.window_end
                then members.death_date
        end as death_date
    from {{ ref('episode_measures', 'int_pneumonia__candidates') }} as admitted
    inner join stays on admitted.person_id = stays.person_id and admitted.stay_id = stays.stay_id
    left join members on admitted.person_id = members.person_id
),

-- Death ends coverage, so N2 would leave out the very people whom the indicator counts.
enrolled_until_death as (
    select candidates.episode_id
    from candidates
    inner join coverage on candidates.person_id = coverage.person_id
    where candidates.death_date is not null
    group by candidates.episode_id
    having
        sum({{ shared_days(
            'coverage.start_date', 'coverage.end_date',
            'candidates.trigger_date - 365', 'candidates.trigger_date - 1',
        ) }}) >= {{ days_before_pneumonia() }}
        and {{ any_true() }}(
            coverage.start_date <= candidates.trigger_date
            and coverage.end_date >= candidates.death_date
        )
)

select
    candidates.episode_id,
    'readmission' as indicator,
    count(stays.person_id) > 0 as is_met,
    candidates.discharge_date + 30 as last_day,
    {{ no_text() }} as waived_reason
from candidates
left join stays
    on candidates.person_id = stays.person_id
    and {{ days_between('candidates.discharge_date', 'stays.admission_date') }} between 2 and 30
group by candidates.episode_id, candidates.discharge_date

union all

select
    candidates.episode_id,
    'follow_up' as indicator,
    count(office_visits.person_id) > 0 as is_met,
    candidates.discharge_date + 14 as last_day,
    {{ no_text() }} as waived_reason
from candidates
left join office_visits
    on candidates.person_id = office_visits.person_id
    and {{ days_between('candidates.discharge_date', 'office_visits.service_date') }}
    between 1 and 14
group by candidates.episode_id, candidates.discharge_date

union all

select
    candidates.episode_id,
    'death' as indicator,
    candidates.death_date is not null as is_met,
    candidates.window_end as last_day,
    case when enrolled_until_death.episode_id is not null then 'enrollment' end as waived_reason
from candidates
left join enrolled_until_death on candidates.episode_id = enrolled_until_death.episode_id
