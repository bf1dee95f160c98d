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
        ) as from_last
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
        {{ any_true() }}(is_telling and sends_to_post_acute) as sends_to_post_acute,
        {{ any_true() }}(major_surgery_flag) as major_surgery_flag,
        {{ any_true() }}(is_paid) as is_paid,
        sum(payment) as payment,
        sum(own_payment) as own_payment
    from claims
    group by person_id, stay_id, facility_id, admission_date
),

-- D2: rehabilitation, long-term and psychiatric hospitals bill as acute ones do.
sent_on as (
    select distinct stays.stay_id
    from stays
    inner join stays as earlier
        on stays.person_id = earlier.person_id
        and stays.stay_id != earlier.stay_id
        and {{ days_between('earlier.discharge_date', 'stays.admission_date') }} between 0 and 1
    where earlier.sends_to_post_acute
)

select
    stays.person_id,
    stays.stay_id,
    stays.facility_id,
    stays.admission_date,
    stays.discharge_date,
    cast({{ least_known([
        days_between('stays.admission_date', 'stays.discharge_date') ~ ' + 1', 'stays.paid_days'
    ]) }} as integer) as length_of_stay,
    stays.has_died,
    coalesce(
        stays.has_rehabilitation
        or sent_on.stay_id is not null
        or (
            stays.drg like 'ms-drg %'
            and {{ is_in_set("split_part(stays.drg, ' ', 2)", 'post_acute', 'ms-drg') }}
        ),
        false
    ) as is_post_acute,
    stays.first_claim_key,
    stays.first_line_number,
    stays.data_source,
    stays.claim_id,
    stays.claim_ids,
    stays.diagnosis_code_type,
    stays.principal_diagnosis,
    split_part(stays.drg, ' ', 1) as drg_code_type,
    split_part(stays.drg, ' ', 2) as drg_code,
    stays.major_surgery_flag,
    stays.is_paid,
    stays.payment,
    stays.own_payment
from stays
left join sent_on on stays.stay_id = sent_on.stay_id
