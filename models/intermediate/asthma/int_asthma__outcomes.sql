{{ config(enabled=is_enabled('asthma'), materialized='ephemeral') }}

-- Q1: acute care for asthma, and a controller on most days of the year.
with candidates as (
    select * from {{ ref('episode_measures', 'int_asthma__candidates') }}
),

acute_days as (
    select
        person_id,
        service_date as care_date
    from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'asthma' and code_set in ('emergency_visit', 'asthma')
    group by person_id, line_id, service_date
    having
        {{ any_true() }}(code_set = 'emergency_visit')
        and {{ any_true() }}(code_set = 'asthma' and position = 1)
    union all
    select
        person_id,
        admission_date as care_date
    from {{ ref('episode_measures', 'int_care__coded_stays') }}
    where measure_id = 'asthma' and code_set = 'asthma' and is_principal
),

-- Each fill's days, counted from the window's start and cut off at its end.
fills as (
    select
        candidates.episode_id,
        {{ days_between('candidates.window_start', 'coded.service_date') }} as first_day,
        least(
            {{ days_between('candidates.window_start', 'coded.service_date') }} + coded.days_supply,
            {{ days_between('candidates.window_start', 'candidates.window_end') }} + 1
        ) as day_after
    from candidates
    inner join {{ ref('episode_measures', 'int_care__coded_fills') }} as coded
        on candidates.person_id = coded.person_id
    where
        coded.measure_id = 'asthma' and coded.code_set = 'inhaled_steroid' and coded.days_supply > 0
),

-- A fill adds the days that no earlier fill reaches.
added as (
    select
        episode_id,
        day_after - greatest(0, first_day, coalesce(max(day_after) over (
            partition by episode_id
            order by first_day, day_after
            rows between unbounded preceding and 1 preceding
        ), 0)) as new_days
    from fills
)

select
    candidates.episode_id,
    'acute_care' as indicator,
    count(acute_days.person_id) > 0 as is_met,
    candidates.window_end as last_day,
    {{ no_text() }} as waived_reason
from candidates
left join acute_days
    on candidates.person_id = acute_days.person_id
    and acute_days.care_date between candidates.window_start and candidates.window_end
group by candidates.episode_id, candidates.window_end

union all

select
    candidates.episode_id,
    'controller' as indicator,
    2 * coalesce(sum(added.new_days), 0)
    > {{ days_between('candidates.window_start', 'candidates.window_end') }} + 1 as is_met,
    candidates.window_end as last_day,
    {{ no_text() }} as waived_reason
from candidates
left join added on candidates.episode_id = added.episode_id and added.new_days > 0
group by candidates.episode_id, candidates.window_start, candidates.window_end
