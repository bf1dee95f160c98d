{% macro row_serial() %}
    {{ return(adapter.dispatch('row_serial', 'episode_measures')()) }}
{% endmacro %}

{% macro default__row_serial() -%}
    row_number() over ()
{%- endmacro %}

{% macro duckdb__row_serial() -%}
    cast(hash(uuid()) >> 1 as bigint)
{%- endmacro %}

{% macro snowflake__row_serial() -%}
    row_number() over (order by null)
{%- endmacro %}

{% macro spark__row_serial() -%}
    (monotonically_increasing_id() + 1)
{%- endmacro %}

{% macro is_among(value, codes) %}
    {{ return(adapter.dispatch('is_among', 'episode_measures')(value, codes)) }}
{% endmacro %}

{% macro default__is_among(value, codes) -%}
    {{ value }} in {{ codes }}
{%- endmacro %}

{% macro snowflake__is_among(value, codes) -%}
    (position('|' || {{ value }} || '|' in (select '|' || coalesce(listagg(among.code, '|'), '') || '|' from {{ codes }} as among)) > 0)
{%- endmacro %}
