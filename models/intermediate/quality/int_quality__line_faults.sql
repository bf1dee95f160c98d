-- One pass over every member's lines, summed by what is wrong with them.
with lines as (
    select * from {{ ref('episode_measures', 'int_feed__final_lines') }}
),

known_diagnoses as (
    select * from {{ ref('episode_measures', 'int_codes__diagnosis_adscs') }}
    where is_known
),

specialists as (
    select * from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null and specialty is not null
),

coverage as (
    select * from {{ ref('episode_measures', 'int_enrollment__coverage') }}
    where benefit = 'medical'
),

judged as (
    select
        lines.claim_type,
        case
            when known_diagnoses.diagnosis_code is null
                then coalesce(lines.diagnosis_code_1, '(none)')
        end as unknown_diagnosis,
        case
            when specialists.npi is null and lines.claim_type = 'professional'
                then coalesce(lines.rendering_npi, '(none)')
        end as unknown_specialty,
        coverage.person_id is null as is_without_enrollment,
        lines.paid_amount is null as is_without_paid_amount,
        lines.is_claim_type_inferred,
        lines.is_diagnosis_type_mislabelled,
        lines.payment
    from lines
    left join known_diagnoses
        on lines.diagnosis_code_type = known_diagnoses.diagnosis_code_type
        and lines.diagnosis_code_1 = known_diagnoses.diagnosis_code
    left join specialists on lines.rendering_npi = specialists.npi
    left join coverage
        on lines.person_id = coverage.person_id
        and lines.service_date between coverage.start_date and coverage.end_date
)

select
    claim_type,
    unknown_diagnosis,
    unknown_specialty,
    is_without_enrollment,
    is_without_paid_amount,
    is_claim_type_inferred,
    is_diagnosis_type_mislabelled,
    count(*) as lines,
    sum(payment) as payment
from judged
group by
    claim_type,
    unknown_diagnosis,
    unknown_specialty,
    is_without_enrollment,
    is_without_paid_amount,
    is_claim_type_inferred,
    is_diagnosis_type_mislabelled
