{{ config(enabled=is_enabled()) }}

-- Who might enter each measure: anyone young enough with one of its entry codes. Later models read
-- only these people's claims.
with people as (
    select * from {{ ref('episode_measures', 'int_enrollment__people') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select distinct
    coded.measure_id,
    coded.person_id
from {{ ref('episode_measures', 'int_codes__coded_people') }} as coded
inner join settings
    on position(' ' || coded.measure_id || ' ' in ' ' || settings.measures || ' ') > 0
left join people on coded.person_id = people.person_id
where
    coalesce({{ age_on('people.birth_date', 'settings.prior_end') }} <= coded.max_age, true)
    and coalesce(
        not coded.is_in_year_only
        or coded.service_date between settings.measurement_start and settings.measurement_end,
        true
    )
