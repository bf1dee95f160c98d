{% macro by_status(amount) -%}
    case status when 'denied' then 0 * {{ amount }} when 'reversal' then -abs({{ amount }}) else {{ amount }} end
{%- endmacro %}

{% macro is_negative(units, claim_amount='0') -%}
    case
        when status = 'denied' then coalesce({{ units }} < 0, false)
        when status = 'reversal' then true
        when {{ units }} < 0 or {{ claim_amount }} < 0 then {{ own_payment() }} <= 0
        when paid_amount < 0 or allowed_amount < 0 then {{ own_payment() }} < 0
        else false
    end
{%- endmacro %}

{% macro file_key() -%}
    coalesce(lpad({{ to_text(to_integer('file_order')) }}, 10, '0'), file_name)
{%- endmacro %}

{% macro claim_key(table, claim_id) -%}
    {{ fast_key([quoted(table), "coalesce(data_source, '')", claim_id, 'person_id']) }}
{%- endmacro %}

{% macro billed_frequency() -%}
    {%- set code = 'coalesce(claim_frequency_code, substr(bill_type, 3, 1))' -%}
    case when {{ code }} in ('7', 'F', 'G', 'H', 'I', 'J', 'K', 'M', 'P', 'Q') then 7 when {{ code }} = '8' then 8 else 1 end
{%- endmacro %}

{% macro line_service_key() -%}
    {{ fast_key([
        'person_id', 'service_date', 'coalesce(rendering_npi, facility_id)', 'coalesce(hcpcs_code, revenue_code)', 'modifier'
    ]) }}
{%- endmacro %}

{% macro is_later(first, second) -%}
    case
        {%- for column in ['paid_date', 'file_date', 'file_key'] %}
        when {{ first }}.{{ column }} != {{ second }}.{{ column }} then {{ first }}.{{ column }} > {{ second }}.{{ column }}
        {%- endfor %}
        else false
    end
{%- endmacro %}
