{% macro quoted_text(text) %}
    {{ return(adapter.dispatch('quoted_text', 'episode_measures')(text)) }}
{% endmacro %}

{% macro default__quoted_text(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}

{% macro spark__quoted_text(text) -%}
    '{{ text | replace('\\', '\\\\') | replace("'", "\\'") }}'
{%- endmacro %}

{% macro snowflake__quoted_text(text) -%}
    {{ episode_measures.spark__quoted_text(text) }}
{%- endmacro %}

{% macro matches_column(text, pattern_column) %}
    {{ return(adapter.dispatch('matches_column', 'episode_measures')(text, pattern_column)) }}
{% endmacro %}

{% macro default__matches_column(text, pattern_column) -%}
    regexp_matches({{ text }}, {{ pattern_column }})
{%- endmacro %}

{% macro postgres__matches_column(text, pattern_column) -%}
    ({{ text }} ~ {{ pattern_column }})
{%- endmacro %}

{% macro snowflake__matches_column(text, pattern_column) -%}
    (regexp_instr({{ text }}, {{ pattern_column }}) > 0)
{%- endmacro %}

{% macro spark__matches_column(text, pattern_column) -%}
    regexp_like({{ text }}, {{ pattern_column }})
{%- endmacro %}

{% macro replace_pattern(text, pattern, replacement) %}
    {{ return(adapter.dispatch('replace_pattern', 'episode_measures')(text, pattern, replacement)) }}
{% endmacro %}

{% macro default__replace_pattern(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}', 'g')
{%- endmacro %}

{% macro snowflake__replace_pattern(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}')
{%- endmacro %}

{% macro spark__replace_pattern(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}')
{%- endmacro %}

{% macro joined(separator, parts) %}
    {{ return(adapter.dispatch('joined', 'episode_measures')(separator, parts)) }}
{% endmacro %}

{% macro default__joined(separator, parts) -%}
    concat_ws('{{ separator }}', {{ parts | join(', ') }})
{%- endmacro %}

{% macro snowflake__joined(separator, parts) -%}
    substr({% for part in parts %}{{ ' || ' if not loop.first }}coalesce('{{ separator }}' || {{ part }}, ''){% endfor %}, {{ separator | length + 1 }})
{%- endmacro %}

{% macro in_byte_order(text) %}
    {{ return(adapter.dispatch('in_byte_order', 'episode_measures')(text)) }}
{% endmacro %}

{% macro default__in_byte_order(text) -%}
    {{ text }}
{%- endmacro %}

{% macro postgres__in_byte_order(text) -%}
    {{ text }} collate "C"
{%- endmacro %}

{% macro without_collation(text) -%}
    {{ 'collate(' ~ text ~ ", '')" if target.type == 'snowflake' else text }}
{%- endmacro %}

{% macro reserved_name(name) -%}
    {{ adapter.quote(name | upper) if target.type == 'snowflake' else name }}
{%- endmacro %}
