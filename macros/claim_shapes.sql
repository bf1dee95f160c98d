{# F7: how a claim's payment stands on its lines. Claims are sorted and judged by the same SQL. #}

{% macro feed_key() -%}
    {{ fast_key(['data_source', 'claim_type', 'left(bill_type, 2)']) }}
{%- endmacro %}

{% macro is_reporting_code() -%}
    {{ is_in_set('hcpcs_code', 'reporting', 'hcpcs') }}
{%- endmacro %}

{% macro service_code_key() -%}
    case
        when {{ is_reporting_code() }} then null
        when coalesce(hcpcs_code, revenue_code) is not null then {{ fast_key(['coalesce(hcpcs_code, revenue_code)']) }}
        when is_acute then line_id
    end
{%- endmacro %}

{% macro claim_payment_sums() -%}
    max(claim_paid_amount) as claim_paid_amount,
    count(case when is_counted then 1 end) as lines,
    count(case when is_counted and own_payment > 0 then 1 end) as lines_with_money,
    coalesce(sum(case when is_counted then paid_amount end), 0) as lines_paid,
    min(case when is_counted then own_payment end)
    = max(case when is_counted then own_payment end) as has_one_amount,
    min(case when is_counted then coalesce(claim_line_number, 0) end)
    = min(case when is_counted and own_payment > 0 then coalesce(claim_line_number, 0) end) as starts_with_money,
    {#- A charge under $1 beside a real one marks a line that only reports. #}
    {%- set any_service = 'case when is_counted then service_code_key end' %}
    {%- set charged_service = 'case when is_counted and coalesce(charge_amount >= 1, true) then service_code_key end' %}
    coalesce(case
        when {{ any_true() }}(is_counted and charge_amount >= 1) then min({{ charged_service }}) != max({{ charged_service }})
        else min({{ any_service }}) != max({{ any_service }})
    end, false) as has_several_services
{%- endmacro %}

{% macro claim_shape() -%}
    case
        when lines_with_money = lines and abs(lines_paid - claim_paid_amount) <= 0.01 * lines then 'adds_up'
        when lines > 1 and lines_with_money = lines and has_one_amount then 'repeated'
        when lines > 1 and lines_with_money = 1 and starts_with_money then 'first_line'
        else 'other'
    end
{%- endmacro %}
