{{ config(enabled=is_enabled()) }}

-- Who is in each indicator's denominator: a candidate with no exclusion, but for one that the
-- indicator waives, who can be followed to its last day.
with stated as (
    {{ stack_measures('outcomes', [
        'episode_id', 'indicator', 'is_met', 'last_day', 'waived_reason',
    ]) }}
),

candidates as (
    select * from {{ ref('episode_measures', 'int_episodes__candidates') }}
),

exclusions as (
    select * from {{ ref('episode_measures', 'int_episodes__exclusions') }}
),

coverage as (
    select * from {{ ref('episode_measures', 'int_care__coverage') }}
    where benefit = 'medical'
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select
    stated.measure_id,
    stated.episode_id,
    stated.indicator,
    stated.is_met
from stated
inner join candidates on stated.episode_id = candidates.episode_id
cross join settings
left join coverage
    on candidates.person_id = coverage.person_id
    and candidates.window_end between coverage.start_date and coverage.end_date
left join exclusions
    on stated.episode_id = exclusions.episode_id
    and exclusions.reason != coalesce(stated.waived_reason, '')
where
    exclusions.episode_id is null
    and (
        stated.last_day <= candidates.window_end
        or (stated.last_day <= coverage.end_date and stated.last_day <= settings.data_through)
    )
