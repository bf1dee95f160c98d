{# What kind of line a medical line is, by its codes. #}

{% macro is_acute_inpatient() -%}
    (
        claim_type = 'institutional'
        and case
            when bill_type is null then drg_code is not null or admission_date is not null
            else bill_type in {{ shared_codes('acute_inpatient', 'bill_type') }}
        end
    )
{%- endmacro %}

{% macro pricing_modifier(positions) -%}
    coalesce(
        {%- for position in positions if positions | length > 1 %}
        case
            when modifier_{{ position }} in (
                select parts.code from {{ ref('episode_measures', 'code_sets_shared') }} as parts where parts.code_set = 'component'
            ) then modifier_{{ position }}
        end,
        {%- endfor %}
        modifier_1, null
    )
{%- endmacro %}

{% macro has_modifier(code_set, measure_id='shared') -%}
    coalesce(false
        {%- for position in positions_of(given_columns('medical_claim'), 'hcpcs_modifier') %}
        or modifier_{{ position }} in {{ shared_codes(code_set, 'modifier', measure_id) }}
        {%- endfor %}, false
    )
{%- endmacro %}

{% macro is_known_centre() -%}
    {%- set centres = ref('episode_measures', 'int_codes__centres') -%}
    {%- set provider = 'coalesce(rendering_npi, billing_npi)' -%}
    coalesce(
        (claim_type = 'professional' and {{ has_modifier('surgery_centre') }})
        or {{ provider }} in (select provider_id from {{ centres }} where is_centre and provider_id is not null)
        {%- if 'rendering_specialty' in given_columns('medical_claim') %}
        or (
            rendering_specialty in (select specialty from {{ centres }} where is_centre)
            and coalesce({{ provider }}, '') not in (select provider_id from {{ centres }} where provider_id is not null)
        )
        {%- endif %},
        false
    )
{%- endmacro %}

{% macro is_centre_colonoscopy() -%}
    coalesce(
        claim_type = 'professional'
        and place_of_service in {{ shared_codes('surgery_centre', 'place_of_service') }}
        and hcpcs_code in {{ shared_codes('colonoscopy', 'hcpcs', 'colonoscopy') }},
        false
    )
{%- endmacro %}

{% macro is_total_line() -%}
    coalesce(revenue_code in {{ shared_codes('total_line', 'revenue') }}, false)
{%- endmacro %}

{% macro is_helper() -%}
    ({{ has_modifier('assistant', 'colonoscopy') }} or {{ has_modifier('anesthetist', 'colonoscopy') }})
{%- endmacro %}

{% macro is_first_diagnosis(code_set) -%}
    coalesce(
        {%- for system in ['icd-9-cm', 'icd-10-cm'] %}
        {{ 'or ' if not loop.first }}(diagnosis_code_type = '{{ system }}' and diagnosis_code_1 in {{ shared_codes(code_set, system) }})
        {%- endfor %}, false
    )
{%- endmacro %}

{% macro is_centre_line() -%}
    coalesce(is_centre or bill_type in {{ shared_codes('surgery_centre', 'bill_type') }}, false)
{%- endmacro %}
