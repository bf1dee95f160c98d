{{ config(enabled=is_enabled()) }}

-- Who might enter each measure: anyone young enough with one of its entry codes. Later models read
-- only these people's claims.
with entry_sets as (
    select * from {{ ref('episode_measures', 'entry_code_sets') }}
    where {{ is_built('measure_id') }}
),

people as (
    select * from {{ ref('episode_measures', 'int_enrollment__people') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select distinct
    coded.measure_id,
    coded.person_id
from {{ ref('episode_measures', 'int_codes__coded_people') }} as coded
inner join entry_sets
    on coded.measure_id = entry_sets.measure_id and coded.code_set = entry_sets.code_set
cross join settings
left join people on coded.person_id = people.person_id
where
    coalesce({{ age_on('people.birth_date', 'settings.prior_end') }} <= entry_sets.max_age, true)
    and coalesce(
        not entry_sets.is_in_year_only
        or coded.service_date between settings.measurement_start and settings.measurement_end,
        true
    )
