{{ config(enabled=is_enabled()) }}

-- Acute stays of all members (C8, C9). The first claim gives the diagnosis, the last the DRG;
-- where a stay has paid claims, only they do.
with judged as (
    select
        *,
        is_paid or not {{ any_true() }}(is_paid) over (partition by person_id, stay_id)
            as is_telling
    from {{ ref('episode_measures', 'int_care__stay_claims') }}
),

claims as (
    select
        *,
        row_number() over (
            partition by person_id, stay_id
            order by
                is_telling desc,
                start_date asc,
                billed_from asc,
                end_date asc,
                principal_diagnosis asc nulls last,
                data_source asc nulls last,
                claim_id asc
        ) as from_first,
        row_number() over (
            partition by person_id, stay_id
            order by is_telling desc, drg is null asc, end_date desc, billed_from desc, drg asc
        ) as from_last,
        row_number() over (
            partition by person_id, stay_id
            order by
                is_telling desc, end_date desc, billed_from desc, is_interim asc,
                discharge_status desc nulls last
        ) = 1 as is_last
    from judged
),

stays as (
    select
        person_id,
        stay_id,
        facility_id,
        admission_date,
        max(end_date) as discharge_date,
        min(case when from_first = 1 then data_source end) as data_source,
        min(case when from_first = 1 then claim_id end) as claim_id,
        min(case when from_first = 1 then claim_key end) as first_claim_key,
        min(case when from_first = 1 then first_line_number end) as first_line_number,
        {{ sorted_list('claim_id') }} as claim_ids,
        min(case when from_first = 1 then diagnosis_code_type end) as diagnosis_code_type,
        min(case when from_first = 1 then principal_diagnosis end) as principal_diagnosis,
        min(case when from_last = 1 then drg end) as drg,
        -- A claim that gives no paid days counts all of its days.
        case
            when {{ any_true() }}(is_telling and paid_days is not null)
                then sum(case
                    when is_telling
                        then coalesce(paid_days, {{ days_between('start_date', 'end_date') }} + 1)
                end)
        end as paid_days,
        {{ any_true() }}(is_telling and has_died) as has_died,
        {{ any_true() }}(is_telling and has_rehabilitation) as has_rehabilitation,
        min(case when is_last then discharge_status end) as discharge_status,
        {%- for column in ['facility_ccn', 'admit_type_code'] %}
        {{ value_of_lowest(
            column, 'case when is_telling and ' ~ column ~ ' is not null then from_first end'
        ) }} as {{ column }},
        {%- endfor %}
        {{ any_true() }}(major_surgery_flag) as major_surgery_flag,
        {{ any_true() }}(is_paid) as is_paid,
        sum(payment) as payment,
        sum(own_payment) as own_payment
    from claims
    group by person_id, stay_id, facility_id, admission_date
)

select
    person_id,
    stay_id,
    facility_id,
    facility_ccn,
    admit_type_code,
    admission_date,
    discharge_date,
    discharge_status,
    cast({{ least_known([
        days_between('admission_date', 'discharge_date') ~ ' + 1', 'paid_days'
    ]) }} as integer) as length_of_stay,
    has_died,
    has_rehabilitation,
    first_claim_key,
    first_line_number,
    data_source,
    claim_id,
    claim_ids,
    diagnosis_code_type,
    principal_diagnosis,
    split_part(drg, ' ', 1) as drg_code_type,
    split_part(drg, ' ', 2) as drg_code,
    major_surgery_flag,
    is_paid,
    payment,
    own_payment
from stays
