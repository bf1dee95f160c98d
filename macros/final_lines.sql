{% macro columns_except(relation, names=[]) %}
    {{ return((columns_of(relation) or ['claim_id']) | reject('in', names) | list) }}
{% endmacro %}

{% macro final_columns(staged) %}
    {{ return(columns_except(staged, [
        'claim_version', 'claim_frequency_code', 'original_key', 'names_original', 'paid_date',
        'file_date', 'file_name', 'file_order', 'day_key', 'is_negative', 'left_out_reason', 'is_rejected',
        'claim_paid_amount', 'rendering_specialty', 'first_diagnosis', 'facility_npi',
    ])) }}
{% endmacro %}

{% macro content_key(staged) -%}
    {{ fast_key(columns_except(staged, [
        'paid_amount', 'allowed_amount', 'delivered_payment', 'paid_date', 'file_date', 'file_name', 'file_order',
        'day_key', 'line_id', 'has_placeholder', 'ignored_column', 'first_diagnosis', 'claim_paid_amount',
    ])) }}
{%- endmacro %}
