{{ config(enabled=is_enabled()) }}

-- Acute inpatient claims, each with the stay that it belongs to (C8).
with lines as (
    select
        *,
        row_number() over (
            partition by person_id, claim_key
            order by
                diagnosis_code_1 is null asc,
                claim_line_number asc nulls last,
                service_date asc,
                own_payment desc,
                diagnosis_code_1 asc
        ) as line_order
    from {{ ref('episode_measures', 'int_care__kept_lines') }}
    where is_acute
),

claims as (
    select
        person_id,
        claim_key,
        min(data_source) as data_source,
        min(claim_id) as claim_id,
        min(facility_id) as given_facility,
        coalesce(min(admission_date), min(claim_start_date), min(service_date)) as start_date,
        coalesce(min(claim_start_date), min(service_date)) as billed_from,
        coalesce(max(discharge_date), max(claim_end_date), max(service_date)) as given_end_date,
        coalesce({{ any_true() }}(discharge_status = '30'), false) as is_interim,
        coalesce({{ any_true() }}(discharge_status = '20'), false) as has_died,
        max(discharge_status) as discharge_status,
        coalesce({{ any_true() }}({{ is_in_set('revenue_code', 'post_acute', 'revenue') }}), false)
            as has_rehabilitation,
        min(facility_ccn) as facility_ccn,
        min(admit_type_code) as admit_type_code,
        {%- for column, name in {
            'claim_line_number': 'first_line_number',
            'diagnosis_code_type': 'diagnosis_code_type',
            'diagnosis_code_1': 'principal_diagnosis',
        }.items() %}
        min(case when line_order = 1 then {{ column }} end) as {{ name }},
        {%- endfor %}
        max(drg_code_type || ' ' || drg_code) as drg,
        max(case when paid_days > 0 then paid_days end) as paid_days,
        {{ any_true() }}(major_surgery_flag) as major_surgery_flag,
        {{ any_true() }}(is_paid) as is_paid,
        sum(payment) as payment,
        sum(own_payment) as own_payment
    from lines
    group by person_id, claim_key
),

ended as (
    select
        *,
        greatest(start_date, given_end_date) as end_date,
        -- The last day on which another claim can start and still be the same stay.
        greatest(start_date, given_end_date + case when is_interim then 1 else -1 end) as reach
    from claims
),

-- A claim with no facility takes that of the earliest claim that it overlaps. One that it only
-- meets on a day of transfer comes last.
overlapped as (
    select
        blank.claim_key,
        named.given_facility,
        row_number() over (
            partition by blank.claim_key
            order by
                blank.start_date > named.reach or named.start_date > blank.reach,
                named.start_date,
                named.given_facility
        ) as preference
    from ended as blank
    inner join ended as named
        on blank.person_id = named.person_id
        and blank.start_date <= named.end_date
        and blank.end_date >= named.start_date
    where blank.given_facility is null and named.given_facility is not null
),

placed as (
    select
        ended.*,
        coalesce(ended.given_facility, overlapped.given_facility) as facility_id
    from ended
    left join overlapped on ended.claim_key = overlapped.claim_key and overlapped.preference = 1
),

starts as (
    select
        *,
        case
            when
                start_date <= max(reach) over (
                    partition by person_id, facility_id
                    order by start_date, data_source, claim_id
                    rows between unbounded preceding and 1 preceding
                )
                then null
            else start_date
        end as new_stay_date
    from placed
),

admitted as (
    select
        *,
        max(new_stay_date) over (partition by person_id, facility_id order by start_date)
            as admission_date
    from starts
)

select
    *,
    {{ fast_key(['person_id', "coalesce(facility_id, '')", 'admission_date']) }} as stay_id
from admitted
