{{ config(materialized='view') }}

-- Days with medical and pharmacy benefits in the prior year and in the measurement year.
with coverage as (
    select * from {{ ref('episode_measures', 'int_claims__coverage') }}
    where benefit = 'both'
),

settings as (
    select * from {{ ref('episode_measures', 'int_claims__settings') }}
)

select
    coverage.person_id,
    sum({{ shared_days(
        'coverage.start_date', 'coverage.end_date', 'settings.prior_start', 'settings.prior_end'
    ) }}) as prior_days,
    sum({{ shared_days(
        'coverage.start_date', 'coverage.end_date',
        'settings.measurement_start', 'settings.measurement_end',
    ) }}) as measurement_days
from coverage
cross join settings
group by coverage.person_id
