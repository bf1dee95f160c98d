{{ config(enabled=is_enabled(), materialized='view') }}

-- F12: coverage ends at death.
with deaths as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
    where death_date is not null
)

select
    coverage.person_id,
    coverage.benefit,
    coverage.start_date,
    least(coverage.end_date, coalesce(deaths.death_date, coverage.end_date)) as end_date
from {{ ref('episode_measures', 'int_enrollment__coverage') }} as coverage
left join deaths on coverage.person_id = deaths.person_id
where coalesce(coverage.start_date <= deaths.death_date, true)
