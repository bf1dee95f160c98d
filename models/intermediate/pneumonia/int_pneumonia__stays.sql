{{ config(enabled=is_enabled('pneumonia')) }}

-- Stays that meet table CAP-A: pneumonia as principal diagnosis, or behind a listed complication.
with coded_stays as (
    select * from {{ ref('episode_measures', 'int_care__coded_stays') }}
    where measure_id = 'pneumonia' and is_on_first_line
),

-- N1: a secondary code for an organism does not say that the infection was in the lungs.
telling_codes as (
    select
        *,
        code_set = 'pneumonia' as is_pneumonia
    from coded_stays
    where
        code_set in ('pneumonia', 'complication')
        and not exists (
            select 1 from coded_stays as organisms
            where
                organisms.stay_id = coded_stays.stay_id
                and organisms.code = coded_stays.code
                and organisms.code_set = 'organism'
                and not coded_stays.is_principal
        )
)

select
    person_id,
    stay_id,
    facility_id,
    admission_date,
    discharge_date,
    is_paid,
    'related_stay' as code_set,
    min(case when is_principal then code end) as code,
    min(case when is_principal then source_table end) as source_table
from telling_codes
group by person_id, stay_id, facility_id, admission_date, discharge_date, is_paid
having {{ any_true() }}(is_principal) and {{ any_true() }}(is_pneumonia)
