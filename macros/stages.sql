{# The feed rules are a chain of stages. Each reads the one before, and passes its rows on. #}

{% macro standing_after(stage, details=none) -%}
    select
        *,
        {{ payment_columns() }},
        coalesce(nullif({{ own_payment() }}, 0), header_amount, 0) as row_size
    from (
        select
            details.*,
            stage.paid_amount, stage.allowed_amount, stage.header_amount, stage.units,
            stage.encounter_flag, stage.is_conflicting, stage.action
        from {{ details or ref('episode_measures', 'int_feed__rows') }} as details
        inner join {{ stage }} as stage on details.row_id = stage.row_id
        where not stage.is_removed
    ) as amounts
{%- endmacro %}

{% macro next_stage(previous, removed=[], changed=[]) -%}
{%- set before = payment('previous.paid_amount', 'previous.allowed_amount') -%}
{%- set after = payment('changed.paid_amount', 'changed.allowed_amount') if 'paid_amount' in changed else before -%}
{%- set notes = {'action': no_text(), 'replaced_by': no_text(), 'is_by_name': 'false', 'guess': no_text()} -%}
select
    previous.row_id,
    {%- for column in ['paid_amount', 'allowed_amount', 'header_amount', 'units', 'encounter_flag', 'is_conflicting'] %}
    {%- set value = 'changed.' ~ column if column.startswith(('is_', 'encounter')) else to_money('changed.' ~ column) %}
    {% if column in changed -%}
    case when changed.row_id is null then previous.{{ column }} else {{ value }} end as {{ column }},
    {%- else %}previous.{{ column }},{% endif %}
    {%- endfor %}
    {{ 'removed.row_id is not null' if removed else 'false' }} as is_removed,
    {%- for column, default in notes.items() %}
    coalesce(
        {%- for name, columns in {'removed': removed, 'changed': changed}.items() if columns and column in columns + ['action'] -%}
        {{ name }}.{{ column }}, {% else %}null, {% endfor %}{{ default }}) as {{ column }},
    {%- endfor %}
    {{ to_money(
        'case'
        ~ (' when removed.row_id is not null then -' ~ before if removed else '')
        ~ (' when changed.row_id is not null then ' ~ after ~ ' - ' ~ before if changed else '')
        ~ ' end'
    ) }} as payment_change
from {{ previous }} as previous
{%- for name, columns in {'removed': removed, 'changed': changed}.items() if columns %}
left join {{ name }} on previous.row_id = {{ name }}.row_id
{%- endfor %}
where not previous.is_removed
{%- endmacro %}

{% macro rows_sharing(relation, key) -%}
    select * from {{ relation }}
    where {{ key }} in (select shared.{{ key }} from {{ relation }} as shared group by shared.{{ key }} having count(*) > 1)
{%- endmacro %}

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
    coalesce(own_payment > 0 and units = 0 and max(units) over (partition by line_key) > 0, false)
{%- endmacro %}

{% macro bill_key() -%}
    {{ fast_key(['dated_claim_key', 'frequency', 'is_void_by_status']) }}
{%- endmacro %}
