{% macro double_type() %}
    {{ return(adapter.dispatch('double_type', 'episode_measures')()) }}
{% endmacro %}

{% macro default__double_type() -%}
    double
{%- endmacro %}

{% macro postgres__double_type() -%}
    double precision
{%- endmacro %}

{% macro engine_type(name) %}
    {{ return(dbt.type_string() if name == 'string' else double_type() if name == 'double' else name) }}
{% endmacro %}

{% macro try_decimal(value, is_text) %}
    {{ return(adapter.dispatch('try_decimal', 'episode_measures')(value, is_text)) }}
{% endmacro %}

{% macro default__try_decimal(value, is_text) -%}
    try_cast({{ value }} as decimal(18, 4))
{%- endmacro %}

{% macro postgres__try_decimal(value, is_text) -%}
    {%- set number = 'cast(' ~ value ~ ' as numeric)' if is_text else value -%}
    case
        {%- if is_text %}
        when not {{ has_pattern(value, '^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,3})?$') }} then null
        {%- endif %}
        when abs({{ number }}) < 99999999999999.99995 then cast({{ value }} as decimal(18, 4))
    end
{%- endmacro %}

{% macro snowflake__try_decimal(value, is_text) -%}
    {%- if is_text -%} try_cast({{ value }} as decimal(18, 4))
    {%- else -%} case when abs({{ value }}) < 99999999999999.99995 then cast({{ value }} as decimal(18, 4)) end
    {%- endif -%}
{%- endmacro %}

{% macro try_date(text) %}
    {{ return(adapter.dispatch('try_date', 'episode_measures')(text)) }}
{% endmacro %}

{% macro default__try_date(text) -%}
    try_cast({{ text }} as date)
{%- endmacro %}

{% macro postgres__try_date(text) -%}
    {%- set usual_day = '(?:0?[13578]|1[02])-31|(?:0?[13-9]|1[0-2])-(?:29|30)|(?:0?[1-9]|1[0-2])-(?:0?[1-9]|1[0-9]|2[0-8])' -%}
    {%- set leap_year = '[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00' -%}
    cast(substring({{ text }} from '^(?!0000)(?:[0-9]{4}-(?:{{ usual_day }})|(?:{{ leap_year }})-0?2-29)(?![0-9])') as date)
{%- endmacro %}

{% macro rounded(value, digits) %}
    {{ return(adapter.dispatch('rounded', 'episode_measures')(value, digits)) }}
{% endmacro %}

{% macro default__rounded(value, digits) -%}
    round({{ value }}, {{ digits }})
{%- endmacro %}

{% macro postgres__rounded(value, digits) -%}
    cast(round(cast({{ value }} as numeric), {{ digits }}) as double precision)
{%- endmacro %}

{% macro fast_key(columns) %}
    {{ return(adapter.dispatch('fast_key', 'episode_measures')(columns)) }}
{% endmacro %}

{% macro default__fast_key(columns) -%}
    hash({{ columns | join(', ') }})
{%- endmacro %}

{% macro spark__fast_key(columns) -%}
    xxhash64({% for column in columns %}{{ ', ' if not loop.first }}{{ column }}, isnull({{ column }}){% endfor %})
{%- endmacro %}

{% macro postgres__fast_key(columns) -%}
    hashtextextended(cast(row({{ columns | join(', ') }}) as text), 0)
{%- endmacro %}

{% macro fast_key_type() %}
    {{ return(adapter.dispatch('fast_key_type', 'episode_measures')()) }}
{% endmacro %}

{% macro default__fast_key_type() -%}
    bigint
{%- endmacro %}

{% macro duckdb__fast_key_type() -%}
    ubigint
{%- endmacro %}

{% macro snowflake__fast_key_type() -%}
    number(19, 0)
{%- endmacro %}
