{% macro standard_form(column, text) -%}
    {%- set widths = {
        'discharge_disposition_code': 2, 'place_of_service_code': 2, 'admit_type_code': 1,
        'revenue_center_code': 4, 'hcpcs_code': 5,
    } -%}
    {%- if column in widths -%} {{ padded_code(text, widths[column]) }}
    {%- elif column == 'facility_ccn' -%} {{ padded_code('replace(' ~ text ~ ", '-', '')", 6) }}
    {%- elif column == 'ndc_code' -%} {{ ndc_code(text) }}
    {%- elif column == 'drg_code_type' -%} {{ drg_type(text) }}
    {%- elif column.endswith(('_code_type', '_specialty')) -%} lower({{ text }})
    {%- elif column.startswith(('diagnosis_code', 'procedure_code')) -%} {{ icd_code(text) }}
    {%- elif column.startswith('hcpcs_modifier') -%} upper({{ whole_code(text) }})
    {%- elif column.endswith(('_npi', '_tin')) -%} {{ whole_code(text) }}
    {%- elif column == 'claim_frequency_code' -%}
        {#- Some feeds give the whole bill type here. -#}
        upper(case when {{ has_pattern(whole_code(text), '^0*([1-9][0-9])?.$') }} then right({{ whole_code(text) }}, 1) else {{ text }} end)
    {%- elif column == 'bill_type_code' -%}
        {#- No bill type starts with 0, and one without its last digit still names the setting. -#}
        case when {{ text }} like '___' and {{ text }} >= '1' then upper({{ text }}) else {{ padded_code(text, 2) }} end
    {%- elif column == 'claim_type' -%}
        case
            when lower({{ text }}) like 'prof%' or lower({{ text }}) = 'p' then 'professional'
            when lower({{ text }}) like 'inst%' or lower({{ text }}) in ('i', 'facility') then 'institutional'
        end
    {%- elif column == 'claim_status' -%}
        case
            when lower({{ text }}) in ('voided', 'reversed', 'cancelled', 'canceled') then 'void'
            when lower({{ text }}) = 'deny' then 'denied'
            when lower({{ text }}) = 'pended' then 'pending'
            else lower({{ text }})
        end
    {%- else -%} {{ text }}
    {%- endif -%}
{%- endmacro %}

{% macro text_columns(table) %}
    {% set columns = {} %}
    {% for name in given_columns(table) if name != 'original_claim_id' %}
        {% set kind = declared_input(table).columns[name].config.meta.kind %}
        {% if kind in ('text', 'code') %}
            {% do columns.update({name: kind == 'code' and name != 'claim_frequency_code'}) %}
        {% endif %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}

{% macro without_placeholder(text) -%}
    {#- Most codes start with a character that no placeholder does, and need no pattern. -#}
    case
        when {{ text }} between '1' and '9' or {{ text }} between 'A' and 'U' then {{ text }}
        else nullif({{ replace_pattern(text, '^([0~?. -]+|9999999999|[Uu][Nn][Kk]([Nn][Oo][Ww][Nn])?)$', '') }}, '')
    end
{%- endmacro %}

{% macro columns_to_clean(table) %}
    {% set spellings = ref('episode_measures', 'stg_spellings') %}
    {% if not (is_building() and var('input_is_fixed', false) is true) %}
        {{ return(text_columns(table)) }}
    {% endif %}
    {% set untidy = {} %}
    {% for name, has_placeholder in run_query(
        'select column_name, max(case when is_placeholder then 1 else 0 end) from ' ~ spellings
        ~ " where table_name = '" ~ table ~ "' and coalesce(spelling != standard, true) group by column_name"
    ).rows %}
        {% do untidy.update({name: has_placeholder == 1}) %}
    {% endfor %}
    {{ return(untidy) }}
{% endmacro %}

{% macro read_claims(table) -%}
    {%- set untidy = columns_to_clean(table) -%}
    {%- set names = declared_input(table).columns if execute else [] -%}
    select
        {%- for name in names %}
        {{ standard_form(name, name) ~ ' as ' if name in untidy }}{{ name }},
        {%- endfor %}
        unreadable_column,
        ignored_column,
        has_placeholder
    from (
        select
            {%- for name in names %}
            {{ without_placeholder(name) ~ ' as ' if untidy.get(name) or name == 'original_claim_id' }}{{ name }},
            {%- endfor %}
            unreadable_column,
            ignored_column,
            false
            {%- for name in untidy | sort if untidy[name] %}
            or ({{ name }} is not null and {{ without_placeholder(name) }} is null)
            {%- endfor %} as has_placeholder
        from ({{ read_input(table, as_given=text_columns(table) | reject('in', untidy) | list) }}) as source
    ) as known
{%- endmacro %}
