{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- People with medical and pharmacy benefits on enough days of each of the two years.
with coverage as (
    select * from {{ ref('episode_measures', 'int_care__coverage') }}
    where benefit = 'both'
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select coverage.person_id
from coverage
cross join settings
group by coverage.person_id
having
    sum({{ shared_days(
        'coverage.start_date', 'coverage.end_date', 'settings.prior_start', 'settings.prior_end'
    ) }}) >= {{ min_enrolled_days() }}
    and sum({{ shared_days(
        'coverage.start_date', 'coverage.end_date',
        'settings.measurement_start', 'settings.measurement_end',
    ) }}) >= {{ min_enrolled_days() }}
