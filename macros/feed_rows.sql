{# Expressions on the columns of int_feed__rows. #}

{% macro row_order() -%}
    claim_id, claim_line_number nulls last, service_date, diagnosis_code_1 nulls last,
    code nulls last, given_units nulls last, given_paid nulls last, bill_type nulls last, content_key
{%- endmacro %}

{% macro row_key() -%}
    {{ joined(' ', ['data_source', 'claim_id', to_text('claim_line_number')]) }}
{%- endmacro %}

{% macro row_label() -%}
    {{ row_key() }} || coalesce(' version ' || {{ to_text('claim_version') }}, '') || coalesce(' in ' || file_name, '')
{%- endmacro %}

{% macro is_top_up() -%}
    coalesce(given_own_payment > 0 and given_units = 0 and max(given_units) over (partition by line_key) > 0, false)
{%- endmacro %}

{% macro reduced(amount, negative) -%}
    {{ to_money('case when ' ~ amount ~ ' > 0 then greatest(' ~ amount ~ ' + ' ~ negative ~ ', 0) else ' ~ amount ~ ' end') }}
{%- endmacro %}
