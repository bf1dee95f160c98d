{{ config(enabled=is_enabled()) }}

{%- set given = given_columns('medical_claim') -%}
{%- if is_building() and setting('payment_basis') == 'allowed' and 'allowed_amount' not in given -%}
    {%- do refuse('payment_basis is allowed, but medical_claim has no column allowed_amount.') -%}
{%- endif -%}

{% set modifiers = positions_of(given, 'hcpcs_modifier') %}
{%- set pricing_modifiers = ref('episode_measures', 'pricing_modifiers') %}
{%- set ranks = [] %}
{%- for position in modifiers %}
{%- do ranks.append('priced_' ~ position ~ '.sort_order') %}
{%- endfor %}

with lines as (
    select
        *,
        coalesce(drg_code, ms_drg_code, apr_drg_code) as drg,
        case
            when drg_code is not null then coalesce(drg_code_type, 'ms-drg')
            when ms_drg_code is not null then 'ms-drg'
            when apr_drg_code is not null then 'apr-drg'
        end as drg_type,
        coalesce(claim_status, 'paid') as status,
        {{ claim_key('medical_claim', 'claim_id') }} as claim_key
    from {{ ref('episode_measures', 'stg_medical_dates') }}
),

priced as (
    select
        lines.*,
        -- P2: the first modifier that changes the price, in any position; else the line's first.
        {%- if modifiers | length > 1 %}
        case {{ least_known(ranks) }}
            {%- for position in modifiers %}
            when priced_{{ position }}.sort_order then priced_{{ position }}.modifier
            {%- endfor %}
            else lines.hcpcs_modifier_1
        end as modifier,
        {%- else %}
        lines.hcpcs_modifier_1 as modifier,
        {%- endif %}
        padding.is_padded
    from lines
    cross join {{ ref('episode_measures', 'stg_drg_padding') }} as padding
    {%- for position in modifiers if modifiers | length > 1 %}
    left join {{ pricing_modifiers }} as priced_{{ position }}
        on lines.hcpcs_modifier_{{ position }} = priced_{{ position }}.modifier
    {%- endfor %}
)

select
    data_source,
    claim_id,
    {{ to_integer('claim_line_number') }} as claim_line_number,
    person_id,
    coalesce(
        claim_type,
        case
            when coalesce(bill_type_code, revenue_center_code, drg) is not null then 'institutional'
            else 'professional'
        end
    ) as claim_type,
    service_date,
    claim_start as claim_start_date,
    end_date as claim_end_date,
    line_end as line_end_date,
    admitted_on as admission_date,
    discharged_on as discharge_date,
    discharge_disposition_code as discharge_status,
    place_of_service_code as place_of_service,
    bill_type_code as bill_type,
    admit_type_code,
    drg_type as drg_code_type,
    case when drg is not null then {{ standard_drg('drg_type', 'drg', 'is_padded') }} end
        as drg_code,
    revenue_center_code as revenue_code,
    service_unit_quantity as units,
    hcpcs_code,
    {%- for position in modifiers %}
    hcpcs_modifier_{{ position }} as modifier_{{ position }},
    {%- endfor %}
    modifier,
    rendering_npi,
    facility_npi,
    facility_ccn,
    coalesce(facility_npi, billing_npi) as facility_id,
    billing_npi,
    billing_tin,
    rendering_tin,
    rendering_specialty,
    {{ by_status('paid_amount') }} as paid_amount,
    {{ by_status('allowed_amount') }} as allowed_amount,
    {{ by_status('claim_paid_amount') }} as claim_paid_amount,
    charge_amount,
    {{ to_integer('paid_days') }} as paid_days,
    major_surgery_flag,
    encounter_flag and status != 'denied' as encounter_flag,
    case coalesce({{ icd_version('diagnosis_code_type') }}, icd_version_by_date)
        when '9' then 'icd-9-cm' else 'icd-10-cm'
    end as diagnosis_code_type,
    {%- for position in positions_of(given, 'diagnosis_code') %}
    diagnosis_code_{{ position }},
    {%- endfor %}
    coalesce(
        {%- for position in positions_of(given, 'diagnosis_code') %}
        diagnosis_code_{{ position }},
        {%- endfor %}
        null
    ) as first_diagnosis,
    case coalesce({{ icd_version('procedure_code_type') }}, icd_version_by_date)
        when '9' then 'icd-9-pcs' else 'icd-10-pcs'
    end as procedure_code_type,
    {%- for position in positions_of(given, 'procedure_code') %}
    procedure_code_{{ position }},
    {{ real_date('procedure_date_' ~ position) }} as procedure_date_{{ position }},
    {%- endfor %}
    claim_type is null as is_claim_type_inferred,
    coalesce(diagnosis_code_type like '%pcs%', false) as is_diagnosis_type_mislabelled,
    claim_frequency_code,
    status,
    {{ to_integer('claim_version') }} as claim_version,
    case
        when original_claim_id != claim_id
            then {{ claim_key('medical_claim', 'original_claim_id') }}
    end as original_key,
    original_claim_id is not null as names_original,
    {{ real_date('paid_date') }} as paid_date,
    {{ real_date('file_date') }} as file_date,
    file_name,
    file_order,
    {{ payment() }} as delivered_payment,
    ignored_column,
    {{ is_negative('service_unit_quantity', 'claim_paid_amount') }} as is_negative,
    claim_key,
    {{ fast_key(['person_id', 'service_date']) }} as day_key,
    {{ fast_key(['claim_key', 'claim_line_number', 'service_date']) }} as line_id,
    rejection_reason is not null as is_rejected,
    coalesce(
        rejection_reason, case when status in ('pending', 'rejected') then 'not_adjudicated' end
    ) as left_out_reason,
    has_placeholder
from priced
