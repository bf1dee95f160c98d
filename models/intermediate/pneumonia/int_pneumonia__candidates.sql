{{ config(enabled=is_enabled('pneumonia')) }}

-- Each paid overnight pneumonia stay admitted in the first 11 months of the year (N1).
with stays as (
    select * from {{ ref('episode_measures', 'int_pneumonia__stays') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
)

select
    {{ episode_id(
        "'pneumonia'", ['stays.person_id', 'stays.admission_date', 'stays.facility_id']
    ) }} as episode_id,
    stays.person_id,
    stays.admission_date as trigger_date,
    stays.admission_date - 3 as window_start,
    stays.admission_date + 30 as window_end,
    {{ age_on('members.birth_date', 'settings.measurement_start') }} as age,
    'all' as stratum,
    stays.stay_id,
    stays.stay_id as anchor_stay_id,
    {{ no_text() }} as trigger_code,
    {{ no_text() }} as site,
    stays.facility_id
from stays
inner join settings
    on stays.admission_date >= settings.measurement_start
    and stays.admission_date < {{ add_months('settings.measurement_start', 11) }}
left join members on stays.person_id = members.person_id
where stays.is_paid and stays.discharge_date > stays.admission_date
