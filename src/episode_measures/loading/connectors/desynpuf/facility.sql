-- An inpatient or outpatient claim has one payment for all its codes, and a second segment adds
-- its amounts and codes to the first. Only the first procedure column holds procedures.
{% import 'desynpuf/codes.sql' as codes %}
{% import 'medicare/macros.sql' as cms %}
with segments as (
    select
        * replace (coalesce(segment, 1) as segment),
        {{ codes.numbered('icd9_dgns_cd', 10) }} as own_diagnoses,
        list_filter({{ codes.numbered('hcpcs_cd', 45) }}, lambda code: code is not null) as own_services,
        list_sum([
            clm_pmt_amt, nch_prmry_pyr_clm_pd_amt, nch_bene_blood_ddctbl_lblty_am,
            nch_bene_ip_ddctbl_amt, nch_bene_pta_coinsrnc_lblty_am,
            nch_bene_ptb_ddctbl_amt, nch_bene_ptb_coinsrnc_amt
        ]) as own_allowed
    from {{ source }}
),

later as (
    select
        desynpuf_id,
        clm_id,
        sum(clm_pmt_amt) as more_paid,
        sum(own_allowed) as more_allowed,
        flatten(list(own_diagnoses order by segment)) as more_diagnoses,
        flatten(list(own_services order by segment)) as more_services,
        min_by(icd9_prcdr_cd_1, segment) as second_procedure
    from (select distinct * from segments where segment > 1)
    group by desynpuf_id, clm_id
),

claims as (
    select
        segments.*,
        second_procedure,
        clm_pmt_amt + coalesce(more_paid, 0) as paid,
        own_allowed + coalesce(more_allowed, 0) as allowed,
        list_concat(own_diagnoses, more_diagnoses) as all_diagnoses,
        list_concat(own_services, more_services) as services
    from segments
    left join later using (desynpuf_id, clm_id)
    where segment <= 1
),

lines as (
    select
        *,
        {{ cms.each_once('all_diagnoses') }} as diagnoses,
        greatest(len(services), 1) as line_count,
        unnest(generate_series(1, line_count)) as number
    from claims
)

select
    clm_id as claim_id,
    number::integer as claim_line_number,
    'institutional' as claim_type,
    desynpuf_id as person_id,
    '{{ kind }}' as data_source,
    clm_from_dt as claim_start_date,
    clm_thru_dt as claim_end_date,
    clm_admsn_dt as admission_date,
    nch_bene_dschrg_dt as discharge_date,
    '{{ "111" if kind == "inpatient" else "131" }}' as bill_type_code,
    'ms-drg' as drg_code_type,
    {{ codes.known('clm_drg_cd') }} as drg_code,
    {{ codes.known('services[number]') }} as hcpcs_code,
    at_physn_npi as rendering_npi,
    prvdr_num as facility_npi,
    {{ codes.diagnosis_columns(20) }}
    'icd-9-pcs' as procedure_code_type,
    {{ codes.known('icd9_prcdr_cd_1') }} as procedure_code_1,
    {{ codes.known('second_procedure') }} as procedure_code_2,
    paid::decimal(18, 4) as claim_paid_amount,
    {%- for amount in ['paid', 'allowed'] %}
    {%- if kind == 'inpatient' %}
    (case when number = 1 then {{ amount }} else 0 end)::decimal(18, 4) as {{ amount }}_amount,
    {%- else %}
    -- Each line takes the step between two rounded running totals, so the lines keep the sum.
    ({{ amount }} * number / line_count)::decimal(18, 4)
    - ({{ amount }} * (number - 1) / line_count)::decimal(18, 4) as {{ amount }}_amount,
    {%- endif %}
    {%- endfor %}
from lines
