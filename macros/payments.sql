{% macro payment(paid='paid_amount', allowed='allowed_amount') -%}
    coalesce({{ allowed ~ ', ' if setting('payment_basis') == 'allowed' }}{{ paid }}, 0)
{%- endmacro %}

{% macro own_payment(paid='paid_amount', allowed='allowed_amount') -%}
    coalesce(nullif({{ payment(paid, allowed) }}, 0), {{ allowed }}, {{ paid }}, 0)
{%- endmacro %}

{% macro payment_columns() -%}
    {{ payment() }} as payment,
    {{ own_payment() }} as own_payment,
    coalesce(paid_amount > 0 or allowed_amount > 0 or encounter_flag, false) as is_paid
{%- endmacro %}

{% macro to_money(value) -%}
    cast({{ value }} as decimal(18, 4))
{%- endmacro %}

{% macro counts_as_paid(row) -%}
    {{ row }}.{{ 'is_paid' if departs('unpaid_care') else 'payment > 0' }}
{%- endmacro %}
