{% macro priced_side() -%}
    case when {{ is_in_set('revenue_code', 'professional_fee', 'revenue') }} then 'professional' else claim_type end
{%- endmacro %}

{% macro line_price_key() -%}
    case
        when {{ is_total_line() }} then null
        when hcpcs_code is not null
            then hcpcs_code
            || coalesce(' ' || case when is_ours then modifier else modifier_1 end, '')
            || case when is_apart then ' ' || {{ priced_side() }} else '' end
        when claim_type = 'institutional' then 'revenue ' || revenue_code
    end || key_suffix
{%- endmacro %}

{% macro drg_price_key() -%}
    drg_code_type || ' ' || drg_code
{%- endmacro %}

{% macro adsc_price_key() -%}
    adsc || ' ' || los_group || case when major_surgery_flag then ' surgery' else ' no surgery' end
{%- endmacro %}

{% macro stay_price_columns(filled) -%}
    {%- for column in ['drg_code_type', 'drg_code', 'adsc', 'los_group', 'major_surgery_flag'] -%}
        {%- set empty = 'cast(null as boolean)' if column == 'major_surgery_flag' else no_text() -%}
        {{ column if column in filled else empty ~ ' as ' ~ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro service_categories() %}
    {{ return([
        'inpatient_facility', 'outpatient_facility', 'evaluation_management', 'procedures',
        'imaging', 'tests', 'dme', 'other_drugs_services', 'other', 'unclassified', 'pharmacy',
    ]) }}
{% endmacro %}

{% macro priced_days(first_day, last_day, priced_to) -%}
    {{ shared_days(first_day, last_day, 'episodes.priced_from', priced_to) }}
{%- endmacro %}

{% macro billed_units() -%}
    case
        when is_ours and {{ is_in_set('hcpcs_code', 'anesthesia', 'hcpcs') }} then 1
        when units > 0 then units
        when is_ours and room_nights is not null then room_nights
        else 1
    end
{%- endmacro %}

{% macro is_unlisted() -%}
    coalesce(case
        when hcpcs_code is null then {{ is_in_set('revenue_code', 'unlisted', 'revenue') }}
        else {{ is_in_set('hcpcs_code', 'unlisted', 'hcpcs') }}
    end, false)
{%- endmacro %}
