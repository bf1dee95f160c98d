{{ config(enabled=is_enabled()) }}

-- R1: a stay's principal diagnosis and any outpatient diagnosis in the year before the window.
with episodes as (
    select * from {{ ref('episode_measures', 'int_episodes__included') }}
),

diagnosis_hccs as (
    select * from {{ ref('episode_measures', 'int_codes__diagnosis_hccs') }}
),

hierarchy as (
    select * from {{ ref('episode_measures', 'hcc_hierarchy') }}
),

labels as (
    select * from {{ ref('episode_measures', 'hcc_labels') }}
),

line_diagnoses as (
    {{ icd_codes_of(
        ref('episode_measures', 'int_care__kept_lines'),
        keep=['person_id', 'claim_id', 'service_date', 'is_acute'],
        kinds=['diagnosis'],
    ) }}
),

diagnoses as (
    select
        person_id,
        claim_id,
        service_date,
        code_system,
        code
    from line_diagnoses
    where not is_acute
    union all
    select
        person_id,
        claim_id,
        admission_date as service_date,
        diagnosis_code_type as code_system,
        principal_diagnosis as code
    from {{ ref('episode_measures', 'int_care__stays') }}
),

found as (
    select
        episodes.measure_id,
        episodes.episode_id,
        diagnosis_hccs.hcc,
        max(diagnoses.service_date) as evidence_date,
        {{ latest_claim('diagnoses.claim_id', 'diagnoses.service_date') }} as claim_id
    from diagnoses
    inner join diagnosis_hccs
        on diagnoses.code_system = diagnosis_hccs.diagnosis_code_type
        and diagnoses.code = diagnosis_hccs.diagnosis_code
    inner join episodes
        on diagnoses.person_id = episodes.person_id
        and diagnoses.service_date between episodes.comorbidities_from and episodes.comorbidities_to
    group by episodes.measure_id, episodes.episode_id, diagnosis_hccs.hcc
)

select
    found.measure_id,
    found.episode_id,
    found.hcc,
    labels.label,
    found.evidence_date,
    found.claim_id
from found
inner join labels on found.hcc = labels.hcc
where not exists (
    select 1
    from found as higher
    inner join hierarchy on higher.hcc = hierarchy.hcc
    where higher.episode_id = found.episode_id and hierarchy.dropped_hcc = found.hcc
)
