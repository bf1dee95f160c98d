{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Lines and people with a field that is missing or odd.
with lines as (
    select * from {{ ref('episode_measures', 'int_care__provider_totals') }}
),

people as (
    select * from {{ ref('episode_measures', 'int_enrollment__people') }}
),

line_faults as (
    {%- for finding, flag in {
        'claims_without_enrollment': 'is_without_enrollment',
        'missing_paid_amount': 'is_without_paid_amount',
        'inferred_claim_type': 'is_claim_type_inferred',
        'mislabelled_diagnosis_type': 'is_diagnosis_type_mislabelled',
    }.items() %}
    {% if not loop.first %}union all{% endif %}
    select
        '{{ finding }}' as finding,
        sum(case when {{ flag }} then lines end) as lines,
        sum(case when {{ flag }} then payment end) as payment,
        sum(lines) as all_lines,
        sum(payment) as all_payment
    from lines
    {%- endfor %}
),

sexes as (
    select
        count(case when sex = 'unknown' then 1 end) as unknown_people,
        count(*) as all_people
    from people
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    finding,
    'medical_claim' as subject,
    lines * 20 > all_lines or payment * 20 > all_payment as is_warning,
    lines as affected_count,
    payment as affected_dollars,
    {{ ratio('lines', 'all_lines') }} as share_of_rows,
    {{ ratio('payment', 'all_payment') }} as share_of_dollars,
    null as detail
from line_faults
where lines > 0

union all
select
    'no_diagnoses' as finding,
    'medical_claim.diagnosis_code_1' as subject,
    true as is_warning,
    sum(lines) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from lines
having sum(lines) = sum(case when unknown_diagnosis = '(none)' then lines end)

union all
select
    'unknown_drg_type' as finding,
    drg_code_type as subject,
    true as is_warning,
    count(distinct claim_key) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from {{ ref('episode_measures', 'stg_medical_claim') }}
where drg_code is not null and drg_code_type not in ('ms-drg', 'apr-drg')
group by drg_code_type

union all
select
    'missing_birth_date' as finding,
    'eligibility' as subject,
    true as is_warning,
    count(*) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from people
where birth_date is null
having count(*) > 0

union all
select
    'several_birth_dates' as finding,
    'eligibility' as subject,
    true as is_warning,
    count(*) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from people
where has_several_birth_dates
having count(*) > 0

union all
select
    'unknown_sex' as finding,
    'eligibility' as subject,
    unknown_people * 20 > all_people as is_warning,
    unknown_people as affected_count,
    null as affected_dollars,
    {{ ratio('unknown_people', 'all_people') }} as share_of_rows,
    null as share_of_dollars,
    null as detail
from sexes
where unknown_people > 0
