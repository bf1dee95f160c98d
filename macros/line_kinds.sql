{# What kind of line a medical line is, by its codes. #}

{% macro shows_skilled_nursing() -%}
    coalesce(
        claim_type = 'institutional' and bill_type is null and (
            {{ is_in_set('revenue_code', 'skilled_nursing', 'revenue') }}
            or {{ is_in_set('place_of_service', 'skilled_nursing', 'place_of_service') }}
        ),
        false
    )
{%- endmacro %}

{% macro is_acute_inpatient(is_skilled_nursing) -%}
    (
        claim_type = 'institutional'
        and case
            when bill_type is null then (drg_code is not null or admission_date is not null) and not {{ is_skilled_nursing }}
            else {{ is_in_set('bill_type', 'acute_inpatient', 'bill_type') }}
        end
    )
{%- endmacro %}

{% macro has_modifier(code_set, measure_id='shared') -%}
    coalesce(false
        {%- for position in positions_of(given_columns('medical_claim'), 'hcpcs_modifier') %}
        or {{ is_in_set('modifier_' ~ position, code_set, 'modifier', measure_id) }}
        {%- endfor %}, false
    )
{%- endmacro %}

{% macro is_centre_colonoscopy() -%}
    coalesce(
        claim_type = 'professional'
        and {{ is_in_set('place_of_service', 'surgery_centre', 'place_of_service') }}
        and {{ is_in_set('hcpcs_code', 'colonoscopy', 'hcpcs', 'colonoscopy') }},
        false
    )
{%- endmacro %}

{% macro is_total_line() -%}
    coalesce({{ is_in_set('revenue_code', 'total_line', 'revenue') }}, false)
{%- endmacro %}

{% macro is_helper() -%}
    ({{ has_modifier('assistant', 'colonoscopy') }} or {{ has_modifier('anesthetist', 'colonoscopy') }})
{%- endmacro %}

{% macro is_centre_line() -%}
    coalesce(is_centre or {{ is_in_set('bill_type', 'surgery_centre', 'bill_type') }}, false)
{%- endmacro %}

{% macro is_known_centre() -%}
    (is_by_centre or (claim_type = 'professional' and {{ has_modifier('surgery_centre') }}))
{%- endmacro %}
