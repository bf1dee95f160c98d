{# The optional input tables: which there are, and which of their rows are used. #}

{% macro reference_inputs() %}
    {{ return([
        'provider', 'drug', 'drg_price', 'adsc_price', 'adsc_diagnosis', 'hcc_diagnosis',
        'hcc_group', 'code_set', 'county', 'betos', 'episode_override', 'line_price', 'fill_price',
        'earlier_price',
    ]) }}
{% endmacro %}

{% macro unusable_inputs() %}
    {% set unusable = [] %}
    {% for table in reference_inputs() + ['contract', 'target_price'] %}
        {% set missing = find_columns(table)[1] %}
        {% if missing %}
            {% do unusable.append((table, missing)) %}
        {% endif %}
    {% endfor %}
    {{ return(unusable) }}
{% endmacro %}

{% macro one_row_per_key(rows, key, values=[], optional_values=[]) -%}
    {%- set all_values = values + optional_values -%}
    {%- set columns = (key + all_values) | join(', ') -%}
    {%- set key_texts = [] -%}
    {%- for column in key %}{% do key_texts.append(to_text(column)) %}{% endfor -%}
select
    {{ columns }},
    {{ joined(' ', key_texts) }} as row_key,
    case
        when fault is not null then fault
        when row_number() over (partition by fault, {{ columns }} order by fault) > 1
            then 'repeated_row'
        {%- if all_values %}
        when
            rank() over (
                partition by fault, {{ key | join(', ') }}
                order by {{ all_values | join(' nulls last, ') }} nulls last
            ) > 1
            then 'conflicts_with_another_row'
        {%- endif %}
    end as left_out_reason
from (
    select
        {{ columns }},
        case
            when unreadable_column is not null then 'unreadable_' || unreadable_column
            {%- for column in key + values %}
            when {{ column }} is null then 'missing_{{ column }}'
            {%- endfor %}
            else fault
        end as fault
    from {{ rows }}
) as judged
{%- endmacro %}
