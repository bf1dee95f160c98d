{# Turning an input value, typed or text, into the one form that the models compare. #}

{% macro type_of_kind(kind) -%}
    {{ {'date': 'date', 'money': 'decimal(18, 4)', 'number': 'decimal(18, 4)', 'flag': 'boolean'}.get(kind, 'string') }}
{%- endmacro %}

{% macro as_text(raw) -%}
    nullif(trim(cast({{ raw }} as string)), '')
{%- endmacro %}

{# Ids are too many to trim once for each distinct value, so only those that need it are trimmed. #}
{% macro as_id(raw) -%}
    case when {{ raw }} >= '!' and {{ raw }} not like '% ' then {{ raw }} else {{ as_text(raw) }} end
{%- endmacro %}

{# Returns the expression, and whether it parses text and so can fail. #}
{% macro typed_value(name, raw, given_type, kind) %}
    {% set text = as_text(raw) %}
    {% set is_fraction = modules.re.match('double|float|real|decimal|numeric', given_type) %}
    {% if name.endswith('_id') and given_type in ('varchar', 'string') %}
        {{ return((as_id(raw), false)) }}
    {% elif kind in ('text', 'code') %}
        {{ return((replace_pattern(text, '[.]0+$', '') if is_fraction else text, false)) }}
    {% elif kind == 'date' and modules.re.match('date|timestamp', given_type) %}
        {{ return(('cast(' ~ raw ~ ' as date)', false)) }}
    {% elif kind == 'date' %}
        {{ return((date_from_text(text), true)) }}
    {% elif kind == 'flag' and given_type == 'boolean' %}
        {{ return((raw, false)) }}
    {% elif kind == 'flag' %}
        {{ return((flag_from_text(text), true)) }}
    {% endif %}
    {% set is_number = is_fraction or 'int' in given_type %}
    {{ return(('try_cast(' ~ (raw if is_number else text) ~ ' as ' ~ type_of_kind(kind) ~ ')', not is_number)) }}
{% endmacro %}

{# Year first only: a plain cast would read 1/2/09 as a day in the year 1. #}
{% macro date_from_text(text) -%}
    try_cast(case
            when {{ text }} like '____-%-%' then left({{ text }}, 10)
            when {{ has_pattern(text, '^[0-9]{8}([.]0+)?$') }}
                then concat_ws('-', left({{ text }}, 4), substr({{ text }}, 5, 2), substr({{ text }}, 7, 2))
        end as date)
{%- endmacro %}

{% macro flag_from_text(text) -%}
    case
            when {{ has_pattern('lower(' ~ text ~ ')', '^(-?1([.]0+)?|y|yes|t|true)$') }} then true
            when {{ has_pattern('lower(' ~ text ~ ')', '^(0([.]0+)?|n|no|f|false)$') }} then false
        end
{%- endmacro %}

{# Warehouses write "no date" as 1900-01-01 or an earlier day, or as a day in the year 9999. #}
{% macro real_date(day) -%}
    case when {{ day }} between date '1900-01-02' and date '8999-12-31' then {{ day }} end
{%- endmacro %}

{# C5: case, spaces and dots are ignored. #}
{% macro icd_code(code) -%}
    nullif(upper(replace(replace({{ code }}, '.', ''), ' ', '')), '')
{%- endmacro %}

{# The ICD version that a label names ('9' or '10'), whatever else it says. #}
{% macro icd_version(label) -%}
    case
        when {{ label }} like '%10%' or {{ label }} = '0' then '10'
        when {{ label }} like '%9%' then '9'
    end
{%- endmacro %}

{# Drops the ".0" that a spreadsheet adds to a code made of digits. #}
{% macro whole_code(code) -%}
    case when {{ code }} like '%.0' then left({{ code }}, length({{ code }}) - 2) else {{ code }} end
{%- endmacro %}

{# C6: a fixed-width code with exactly its leading zeros, and never cut short. Most have them. #}
{% macro padded_code(code, width) -%}
    {%- set with_zeros = "'" ~ '0' * width ~ "' || " ~ whole_code(code) -%}
    case
        when length({{ code }}) = {{ width }} and {{ code }} not like '%.0' then upper({{ code }})
        when {{ code }} is not null then upper(regexp_extract({{ with_zeros }}, '^0*(.{{ '{' ~ width ~ ',}' }})$', 1))
    end
{%- endmacro %}

{# C6: 11 digits. A product code with no package part keeps its 9. #}
{% macro ndc_code(code) -%}
    case
        when {{ code }} like '%-%'
            then
                lpad(split_part({{ code }}, '-', 1), 5, '0')
                || lpad(split_part({{ code }}, '-', 2), 4, '0')
                || case when {{ code }} like '%-%-%' then lpad(split_part({{ code }}, '-', 3), 2, '0') else '' end
        else {{ padded_code(code, 11) }}
    end
{%- endmacro %}

{# MS-DRG, ms_drg and MS are all ms-drg. #}
{% macro drg_type(label) -%}
    nullif({{ replace_pattern('lower(' ~ label ~ ')', 'drg|[^a-z0-9]', '') }}, '') || '-drg'
{%- endmacro %}
