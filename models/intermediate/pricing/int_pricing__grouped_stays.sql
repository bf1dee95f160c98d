{{ config(enabled=is_enabled()) }}

-- Every paid stay with what its price depends on: DRG, ADSC, LOS group and major surgery (P4, P5).
with stays as (
    select * from {{ ref('episode_measures', 'int_care__stay_kinds') }}
    where is_paid
),

adscs as (
    select * from {{ ref('episode_measures', 'int_codes__diagnosis_adscs') }}
),

los_groups as (
    select * from {{ ref('episode_measures', 'los_groups') }}
),

surgery_codes as (
    select * from {{ ref('episode_measures', 'int_codes__matches') }}
    where measure_id = 'shared' and code_set = 'major_surgery'
),

icd_codes as (
    {{ icd_codes_of(
        ref('episode_measures', 'int_care__lines'),
        keep=['person_id', 'stay_id', 'service_date'],
        kinds=['procedure'],
    ) }}
),

surgeries as (
    select
        icd_codes.person_id,
        icd_codes.stay_id,
        coalesce(icd_codes.procedure_date, icd_codes.service_date) as surgery_date
    from icd_codes
    inner join surgery_codes
        on icd_codes.code_system = surgery_codes.code_system and icd_codes.code = surgery_codes.code
    union distinct
    select
        person_id,
        stay_id,
        service_date as surgery_date
    from {{ ref('episode_measures', 'int_care__lines') }}
    where hcpcs_code in {{ shared_codes('major_surgery', 'hcpcs') }}
),

surgical_stays as (
    select distinct stays.stay_id
    from stays
    inner join surgeries on stays.person_id = surgeries.person_id
    where
        stays.stay_id = surgeries.stay_id
        or (
            surgeries.stay_id is null
            and surgeries.surgery_date between stays.admission_date and stays.discharge_date
        )
),

grouped as (
    select
        stays.person_id,
        stays.stay_id,
        stays.data_source,
        stays.claim_id,
        stays.claim_ids,
        stays.facility_id,
        stays.admission_date,
        stays.discharge_date,
        stays.length_of_stay,
        stays.post_acute_reason is not null as is_post_acute,
        stays.ends_in_transfer,
        stays.diagnosis_code_type,
        stays.principal_diagnosis,
        stays.drg_code_type,
        stays.drg_code,
        stays.payment,
        stays.own_payment,
        coalesce(adscs.adsc, 'MISA') as adsc,
        los_groups.los_group,
        coalesce(stays.major_surgery_flag, surgical_stays.stay_id is not null) as major_surgery_flag
    from stays
    inner join los_groups
        on stays.length_of_stay
        between los_groups.min_days and coalesce(los_groups.max_days, stays.length_of_stay)
    left join adscs
        on stays.diagnosis_code_type = adscs.diagnosis_code_type
        and stays.principal_diagnosis = adscs.diagnosis_code
    left join surgical_stays on stays.stay_id = surgical_stays.stay_id
)

select
    *,
    {{ drg_price_key() }} as drg_key,
    -- C6: a given price with no severity holds for all four.
    drg_code_type || ' ' || split_part(drg_code, '-', 1) as base_drg_key,
    {{ adsc_price_key() }} as adsc_key
from grouped
