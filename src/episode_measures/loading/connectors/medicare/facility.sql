-- Revenue lines carry their own payments only when, leaving out the total line (0001), they add up
-- to the header's. Otherwise the header's amounts go on one total line, for ruling F7 to share.
{% import 'medicare/macros.sql' as cms %}
with lines as (
    select *, coalesce(lpad(revenue_code, 4, '0') = '0001', false) as is_total
    from {{ lines }}
),

sums as (
    select
        person_id,
        claim_id,
        sum(paid) filter (not is_total) as lines_paid,
        sum(allowed) filter (not is_total) as lines_allowed,
        min(line_number) filter (is_total) as total_line,
        max(line_number) as last_line
    from lines
    group by person_id, claim_id
),

claims as (
    select
        *,
        coalesce(lines_allowed = claim_allowed, false) as has_line_allowed,
        -- Payments of 0 add up too, but cannot tell where an allowed amount belongs.
        coalesce(
            lines_paid = claim_paid and (claim_paid != 0 or coalesce(claim_allowed, 0) = 0 or has_line_allowed),
            false
        ) as is_paid_by_line,
        coalesce(total_line, last_line + 1, 1) as money_line
    from {{ claims }}
    left join sums using (person_id, claim_id)
),

every_line as (
    select * from lines where not is_total
    union all by name
    select * from lines where is_total
    qualify row_number() over (partition by person_id, claim_id, line_number order by hash(lines)) = 1
    union all by name
    select person_id, claim_id, money_line as line_number, '0001' as revenue_code, true as is_total
    from claims
    where not is_paid_by_line and total_line is null
)

select
    claim_id,
    line_number::integer as claim_line_number,
    'institutional' as claim_type,
    person_id,
    '{{ data_source }}' as data_source,
    from_date as claim_start_date,
    thru_date as claim_end_date,
    case when not is_stay then line_from_date end as claim_line_start_date,
    case when not is_stay then line_thru_date end as claim_line_end_date,
    admission_date,
    discharge_date,
    discharge_status as discharge_disposition_code,
    bill_type as bill_type_code,
    '1' as claim_frequency_code,
    'ms-drg' as drg_code_type,
    regexp_replace(drg_code, '^0(...)$', '\1') as drg_code,
    admit_type as admit_type_code,
    revenue_code as revenue_center_code,
    units as service_unit_quantity,
    hcpcs_code,
    {%- for n in range(1, 6) %}
    modifiers[{{ n }}] as hcpcs_modifier_{{ n }},
    {%- endfor %}
    coalesce(operating_npi, attending_npi) as rendering_npi,
    coalesce(facility_npi, ccn) as facility_npi,
    ccn as facility_ccn,
    case when non_payment_reason is not null then 'denied' else 'paid' end as claim_status,
    non_payment_reason is null and claim_paid = 0 as encounter_flag,
    case when non_payment_reason is null then claim_paid end as claim_paid_amount,
    charge as charge_amount,
    (case
        when not is_paid_by_line then if(line_number = money_line and is_total, claim_paid, 0)
        when is_total then 0
        else coalesce(paid, 0)
    end)::decimal(18, 4) as paid_amount,
    (case
        when claim_allowed is null then null
        when not is_paid_by_line then if(line_number = money_line and is_total, claim_allowed, 0)
        when is_total then 0
        when has_line_allowed then allowed
        else claim_allowed::double * paid / nullif(claim_paid, 0)
    end)::decimal(18, 4) as allowed_amount,
    {{ cms.icd_type('diagnosis_version', 'cm') }} as diagnosis_code_type,
    {%- for n in range(1, diagnoses + 1) %}
    diagnoses[{{ n }}] as diagnosis_code_{{ n }},
    {%- endfor %}
    {{ cms.icd_type('procedure_version', 'pcs') }} as procedure_code_type,
    {%- for n in range(1, procedures + 1) %}
    procedures[{{ n }}].code as procedure_code_{{ n }},
    procedures[{{ n }}].day as procedure_date_{{ n }},
    {%- endfor %}
from every_line
inner join claims using (person_id, claim_id)
