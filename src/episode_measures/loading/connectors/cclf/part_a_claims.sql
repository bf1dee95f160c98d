-- File 1's headers, with the procedures of file 3 and the diagnoses of file 4.
{% import 'medicare/macros.sql' as cms %}
with other_diagnoses as (
    select
        cur_clm_uniq_id,
        -- Types 1 and E are external causes, which come last.
        list_sort(list({
            is_cause: coalesce(upper(clm_prod_type_cd) in ('1', 'E'), false),
            place: clm_val_sqnc_num,
            code: clm_dgns_cd
        })) as others,
        min(dgns_prcdr_icd_ind) as others_version
    from {{ file_4 }}
    where clm_dgns_cd is not null
    group by cur_clm_uniq_id
),

procedures as (
    select
        cur_clm_uniq_id,
        list_sort(list({place: clm_val_sqnc_num, code: clm_prcdr_cd, day: clm_prcdr_prfrm_dt})) as procedures,
        min(dgns_prcdr_icd_ind) as procedures_version
    from {{ file_3 }}
    where clm_prcdr_cd is not null
    group by cur_clm_uniq_id
),

claims as (
    select
        *,
        {{ cms.bill_type('clm_bill_fac_type_cd', 'clm_bill_clsfctn_cd', 'clm_bill_freq_cd') }} as bill_type,
        coalesce(left(bill_type, 2) in ('11', '41'), clm_type_cd in ('60', '61'), false) as is_stay,
        list_concat([prncpl_dgns_cd], list_transform(others, lambda other: other.code)) as all_diagnoses
    from {{ file_1 }}
    inner join {{ standing }} using (cur_clm_uniq_id)
    left join other_diagnoses using (cur_clm_uniq_id)
    left join procedures using (cur_clm_uniq_id)
)

select
    cur_clm_uniq_id as claim_id,
    person_id,
    clm_from_dt as from_date,
    clm_thru_dt as thru_date,
    is_stay,
    case when is_stay then clm_from_dt end as admission_date,
    case when is_stay then clm_thru_dt end as discharge_date,
    bene_ptnt_stus_cd as discharge_status,
    bill_type,
    clm_admsn_type_cd as admit_type,
    dgns_drg_cd as drg_code,
    coalesce(fac_prvdr_npi_num, clm_blg_prvdr_npi_num) as facility_npi,
    coalesce(prvdr_oscar_num, clm_blg_prvdr_oscar_num) as ccn,
    coalesce(oprtg_prvdr_npi_num, clm_oprtg_prvdr_npi_num) as operating_npi,
    coalesce(atndg_prvdr_npi_num, clm_atndg_prvdr_npi_num) as attending_npi,
    clm_mdcr_npmt_rsn_cd as non_payment_reason,
    clm_pmt_amt as claim_paid,
    null::decimal(18, 4) as claim_allowed,
    coalesce(dgns_prcdr_icd_ind, others_version) as diagnosis_version,
    {{ cms.each_once('all_diagnoses') }} as diagnoses,
    coalesce(procedures_version, dgns_prcdr_icd_ind) as procedure_version,
    procedures
from claims
