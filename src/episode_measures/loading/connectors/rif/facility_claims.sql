{% import 'medicare/macros.sql' as cms %}
select
    clm_id as claim_id,
    bene_id as person_id,
    clm_from_dt as from_date,
    clm_thru_dt as thru_date,
    {{ cms.bill_type('clm_fac_type_cd', 'clm_srvc_clsfctn_type_cd', 'clm_freq_cd') }} as bill_type,
    coalesce(left(bill_type, 2) in ('11', '41'), nch_clm_type_cd in ('60', '61'), false) as is_stay,
    -- With no bill type, an admission date would make a stay of a nursing home's claim.
    case when bill_type is not null or is_stay or nch_clm_type_cd is null then clm_admsn_dt end as admission_date,
    nch_bene_dschrg_dt as discharge_date,
    ptnt_dschrg_stus_cd as discharge_status,
    clm_ip_admsn_type_cd as admit_type,
    clm_drg_cd as drg_code,
    org_npi_num as facility_npi,
    prvdr_num as ccn,
    op_physn_npi as operating_npi,
    at_physn_npi as attending_npi,
    clm_mdcr_non_pmt_rsn_cd as non_payment_reason,
    clm_pmt_amt as claim_paid,
    list_sum([
        clm_pmt_amt, nch_prmry_pyr_clm_pd_amt, nch_bene_blood_ddctbl_lblty_am,
        nch_bene_ip_ddctbl_amt, nch_bene_pta_coinsrnc_lblty_am,
        nch_bene_ptb_ddctbl_amt, nch_bene_ptb_coinsrnc_amt
    ])::decimal(18, 4) as claim_allowed,
    header_version as diagnosis_version,
    {{ cms.each_once('header_diagnoses') }} as diagnoses,
    coalesce(icd_prcdr_vrsn_cd_1, header_version) as procedure_version,
    list_filter(
        [{% for n in range(1, 26) %}{code: icd_prcdr_cd_{{ n }}, day: prcdr_dt_{{ n }}}, {% endfor %}],
        lambda procedure: procedure.code is not null
    ) as procedures
from {{ headers }}
where not is_professional
