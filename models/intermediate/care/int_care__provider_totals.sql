{{ config(enabled=is_enabled()) }}

-- One pass over every member's lines, summed by who billed them and by what is wrong with them.
{%- set columns = [
    'claim_type', 'rendering_npi', 'billing_npi', 'billing_tin', 'rendering_tin', 'facility_id',
    'is_claim_type_inferred', 'is_diagnosis_type_mislabelled',
] %}
{%- set signs = [
    'is_paid_in_year', 'unknown_diagnosis', 'is_without_enrollment', 'is_without_paid_amount'
] %}

with known_diagnoses as (
    select * from {{ ref('episode_measures', 'int_codes__diagnosis_adscs') }}
    where is_known
),

coverage as (
    select * from {{ ref('episode_measures', 'int_enrollment__coverage') }}
    where benefit = 'medical'
),

judged as (
    select
        {%- for column in columns %}
        lines.{{ column }},
        {%- endfor %}
        lines.is_paid
        and lines.service_date between settings.measurement_start and settings.measurement_end
            as is_paid_in_year,
        case
            when known_diagnoses.diagnosis_code is null
                then coalesce(lines.diagnosis_code_1, '(none)')
        end as unknown_diagnosis,
        coverage.person_id is null as is_without_enrollment,
        lines.paid_amount is null as is_without_paid_amount,
        lines.payment
    from {{ ref('episode_measures', 'int_feed__final_lines') }} as lines
    cross join {{ ref('episode_measures', 'int_settings__run') }} as settings
    left join known_diagnoses
        on lines.diagnosis_code_type = known_diagnoses.diagnosis_code_type
        and lines.diagnosis_code_1 = known_diagnoses.diagnosis_code
    left join coverage
        on lines.person_id = coverage.person_id
        and lines.service_date between coverage.start_date and coverage.end_date
)

select
    {{ columns | join(', ') }},
    {{ signs | join(', ') }},
    count(*) as lines,
    sum(payment) as payment
from judged
group by {{ (columns + signs) | join(', ') }}
