{{ config(enabled=is_enabled('colonoscopy'), materialized='ephemeral') }}

-- Q2: a hospital visit in the week after an outpatient colonoscopy, and whether tissue was taken.
with stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

coded_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'colonoscopy'
),

outpatients as (
    select * from {{ ref('episode_measures', 'int_colonoscopy__candidates') }} as candidates
    where not exists (
        select 1 from stays
        where
            stays.person_id = candidates.person_id
            and candidates.trigger_date between stays.admission_date and stays.discharge_date
    )
),

hospital_days as (
    select
        person_id,
        service_date as care_date
    from coded_lines
    where code_set = 'emergency_visit'
    union all
    select
        person_id,
        admission_date as care_date
    from stays
)

select
    outpatients.episode_id,
    'hospital_visit' as indicator,
    count(hospital_days.person_id) > 0 as is_met,
    outpatients.trigger_date + 7 as last_day,
    {{ no_text() }} as waived_reason
from outpatients
left join hospital_days
    on outpatients.person_id = hospital_days.person_id
    and {{ days_between('outpatients.trigger_date', 'hospital_days.care_date') }} between 1 and 7
group by outpatients.episode_id, outpatients.trigger_date

union all

select
    outpatients.episode_id,
    'tissue_sampled' as indicator,
    count(coded_lines.person_id) > 0 as is_met,
    outpatients.window_end as last_day,
    {{ no_text() }} as waived_reason
from outpatients
left join coded_lines
    on outpatients.person_id = coded_lines.person_id
    and coded_lines.code_set in ('pathology', 'tissue_removal')
    and coded_lines.procedure_date between outpatients.window_start and outpatients.window_end
group by outpatients.episode_id, outpatients.window_end
