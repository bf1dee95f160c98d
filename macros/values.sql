{# Turning an input value, typed or text, into the one form that the models compare. #}

{% macro type_of_kind(kind) -%}
    {{ {'date': 'date', 'money': 'decimal(18, 4)', 'number': 'decimal(18, 4)', 'flag': 'boolean'}.get(kind, dbt.type_string()) }}
{%- endmacro %}

{% macro as_text(raw) -%}
    nullif(trim({{ to_text(raw) }}), '')
{%- endmacro %}

{% macro is_trimmed(text) -%}
    ({{ text }} >= '!' and {{ text }} not like '% ')
{%- endmacro %}

{% macro typed_value(name, raw, given_type, kind, is_as_given=false) %}
    {% set text = as_text(raw) %}
    {% set is_fraction = modules.re.match('double|float|real|decimal|numeric|number', given_type) %}
    {% set is_text = given_type in ('varchar', 'string', 'text', 'character varying') %}
    {% if is_text and is_as_given %}
        {{ return((raw, false)) }}
    {% elif is_text and name.endswith('_id') %}
        {{ return(('case when ' ~ is_trimmed(raw) ~ ' then ' ~ raw ~ ' else ' ~ text ~ ' end', false)) }}
    {% elif kind in ('text', 'code') %}
        {{ return((replace_pattern(text, '[.]0+$', '') if is_fraction else text, false)) }}
    {% elif kind == 'date' and modules.re.match('date|timestamp', given_type) %}
        {{ return(('cast(' ~ raw ~ ' as date)', false)) }}
    {% elif kind == 'date' %}
        {{ return((date_from_text(text), true)) }}
    {% elif kind == 'flag' and given_type == 'boolean' %}
        {{ return((raw, false)) }}
    {% elif kind == 'flag' %}
        {% set flag -%}
            case
                when {{ has_pattern('lower(' ~ text ~ ')', '^(-?1([.]0+)?|y|yes|t|true)$') }} then true
                when {{ has_pattern('lower(' ~ text ~ ')', '^(0([.]0+)?|n|no|f|false)$') }} then false
            end
        {%- endset %}
        {{ return((flag, true)) }}
    {% endif %}
    {% set is_number = is_fraction or 'int' in given_type %}
    {{ return((try_decimal(raw if is_number else text, not is_number), not is_number)) }}
{% endmacro %}

{% macro date_from_text(text) -%}
    {%- set iso_text -%}
        case
            when {{ text }} like '____-%-%' then left({{ text }}, 10)
            when {{ has_pattern(text, '^[0-9]{8}([.]0+)?$') }}
                then left({{ text }}, 4) || '-' || substr({{ text }}, 5, 2) || '-' || substr({{ text }}, 7, 2)
        end
    {%- endset -%}
    {{ try_date(iso_text) }}
{%- endmacro %}

{% macro real_date(day) -%}
    case when {{ day }} between date '1900-01-02' and date '8999-12-31' then {{ day }} end
{%- endmacro %}

{% macro icd_code(code) -%}
    nullif(upper(replace(replace({{ code }}, '.', ''), ' ', '')), '')
{%- endmacro %}

{% macro icd_version(label) -%}
    case
        when {{ label }} like '%10%' or {{ label }} = '0' then '10'
        when {{ label }} like '%9%' then '9'
    end
{%- endmacro %}

{% macro whole_code(code) -%}
    case when {{ code }} like '%.0' then left({{ code }}, length({{ code }}) - 2) else {{ code }} end
{%- endmacro %}

{% macro padded_code(code, width) -%}
    {%- set bare = replace_pattern(whole_code(code), '^0+', '') -%}
    case
        when length({{ code }}) = {{ width }} and {{ code }} not like '%.0' then upper({{ code }})
        when {{ code }} is not null then upper(lpad({{ bare }}, cast(greatest({{ width }}, length({{ bare }})) as integer), '0'))
    end
{%- endmacro %}

{% macro ndc_code(code) -%}
    case
        when {{ code }} not like '%-%' then {{ padded_code(code, 11) }}
        when {{ has_pattern(code, '^[^-]{0,5}-[^-]{0,4}(-[^-]{0,2})?$') }}
            then
                lpad(split_part({{ code }}, '-', 1), 5, '0')
                || lpad(split_part({{ code }}, '-', 2), 4, '0')
                || case when {{ code }} like '%-%-%' then lpad(split_part({{ code }}, '-', 3), 2, '0') else '' end
        else {{ code }}
    end
{%- endmacro %}

{% macro drg_type(label) -%}
    {%- set name = replace_pattern('lower(' ~ label ~ ')', 'drg|[^a-z0-9]', '') -%}
    {%- set version = '(v|ver|version)?[0-9]*' -%}
    case
        when {{ has_pattern(name, '^(((cms)?ms|medicareseverity)' ~ version ~ '|hg(2[5-9]|[3-9][0-9]))$') }} then 'ms-drg'
        when {{ has_pattern(name, '^(3m|solventum)?(apr|allpatientrefined)' ~ version ~ '$') }} then 'apr-drg'
        else nullif({{ name }}, '') || '-drg'
    end
{%- endmacro %}

{% macro standard_drg(type, code, is_padded='false') -%}
    {%- set dashed = 'replace(' ~ code ~ ", '.', '-')" -%}
    case
        when {{ type }} = 'apr-drg' and {{ has_pattern(code, '^0?[0-9]{1,3}[-.][1-4]0*$') }}
            then right('00' || split_part({{ dashed }}, '-', 1), 3) || '-' || left(split_part({{ dashed }}, '-', 2), 1)
        when {{ type }} = 'apr-drg' and {{ has_pattern(code, '^[0-9]{3}[1-4]([.]0)?$') }} and not {{ is_padded }}
            then left({{ code }}, 3) || '-' || substr({{ code }}, 4, 1)
        else {{ padded_code(code, 3) }}
    end
{%- endmacro %}

{% macro shows_drg_padding(code) -%}
    {{ has_pattern(code, '^0[0-9]{2}[05-9]([.]0)?$') }}
{%- endmacro %}
