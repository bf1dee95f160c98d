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

with {{ standard_input('medical_claim') }},

dated as (
    select
        standard.*,
        -- C4: a global fee is often dated from the first visit, so it takes its end.
        coalesce(
            case
                when global_fees.hcpcs_code is not null
                    then coalesce(
                        {{ real_date('claim_line_end_date') }},
                        {{ real_date('claim_line_start_date') }},
                        {{ real_date('claim_end_date') }}
                    )
            end,
            {{ real_date('claim_line_start_date') }},
            {{ real_date('claim_start_date') }},
            {{ real_date('claim_line_end_date') }},
            {{ real_date('claim_end_date') }}
        ) as service_date,
        coalesce(
            {{ real_date('claim_end_date') }}, {{ real_date('claim_line_end_date') }}
        ) as given_end_date,
        coalesce(drg_code, ms_drg_code, apr_drg_code) as drg,
        case
            when drg_code is not null then coalesce(drg_code_type, 'ms-drg')
            when ms_drg_code is not null then 'ms-drg'
            when apr_drg_code is not null then 'apr-drg'
        end as drg_type,
        claim_type is null as is_claim_type_inferred,
        coalesce(claim_status, 'paid') as status
    from standard
    left join {{ ref('episode_measures', 'global_fees') }} as global_fees
        on standard.hcpcs_code = global_fees.hcpcs_code
),

-- A physician's claim can carry the dates of a stay that it is no part of.
discharged as (
    select
        *,
        case
            when coalesce(claim_type != 'professional', true)
                then {{ real_date('discharge_date') }}
        end as facility_discharge_date
    from dated
),

versioned as (
    select
        *,
        -- C5: the version of ICD for a claim that names none.
        case
            when coalesce(given_end_date, facility_discharge_date, service_date) < date '2015-10-01'
                then '9'
            else '10'
        end as icd_version_by_date,
        case
            when unreadable_column is not null then 'unreadable_' || unreadable_column
            when person_id is null then 'missing_person_id'
            when claim_id is null then 'missing_claim_id'
            when service_date is null then 'missing_service_date'
            when
                coalesce(
                    facility_discharge_date < coalesce(
                        {{ real_date('admission_date') }}, {{ real_date('claim_start_date') }}
                    ),
                    given_end_date < {{ real_date('claim_start_date') }}
                )
                then 'ends_before_it_starts'
        end as rejection_reason
    from discharged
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
    {{ real_date('claim_start_date') }} as claim_start_date,
    given_end_date as claim_end_date,
    {{ real_date('claim_line_end_date') }} as line_end_date,
    {{ real_date('admission_date') }} as admission_date,
    {{ real_date('discharge_date') }} as discharge_date,
    discharge_disposition_code as discharge_status,
    place_of_service_code as place_of_service,
    bill_type_code as bill_type,
    admit_type_code,
    drg_type as drg_code_type,
    case when drg is not null then {{ standard_drg('drg_type', 'drg', 'padding.is_padded') }} end
        as drg_code,
    revenue_center_code as revenue_code,
    service_unit_quantity as units,
    hcpcs_code,
    {%- for position in modifiers %}
    hcpcs_modifier_{{ position }} as modifier_{{ position }},
    {%- endfor %}
    -- P2: the first modifier that changes the price, in any position; else the line's first.
    {%- if modifiers | length > 1 %}
    case {{ least_known(ranks) }}
        {%- for position in modifiers %}
        when priced_{{ position }}.sort_order then priced_{{ position }}.modifier
        {%- endfor %}
        else hcpcs_modifier_1
    end as modifier,
    {%- else %}
    hcpcs_modifier_1 as modifier,
    {%- endif %}
    rendering_npi,
    facility_npi,
    facility_ccn,
    coalesce(facility_npi, billing_npi) as facility_id,
    billing_npi,
    billing_tin,
    rendering_tin,
    rendering_specialty,
    {%- for amount in ['paid_amount', 'allowed_amount', 'claim_paid_amount'] %}
    {{ by_status(amount) }} as {{ amount }},
    {%- endfor %}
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
    is_claim_type_inferred,
    coalesce(diagnosis_code_type like '%pcs%', false) as is_diagnosis_type_mislabelled,
    claim_frequency_code,
    {{ delivery_columns(
        'medical_claim', 'service_date', 'service_unit_quantity', 'claim_paid_amount'
    ) }},
    has_placeholder
from versioned
cross join {{ ref('episode_measures', 'stg_drg_padding') }} as padding
{%- for position in modifiers if modifiers | length > 1 %}
left join {{ pricing_modifiers }} as priced_{{ position }}
    on versioned.hcpcs_modifier_{{ position }} = priced_{{ position }}.modifier
{%- endfor %}
