{# The only place where DuckDB and Spark SQL differ. #}

{% macro on_spark() %}
    {{ return(target.type in ('spark', 'databricks')) }}
{% endmacro %}

{# Whole days from one date to another, as an integer that can be added to a date. #}
{% macro days_between(earlier, later) -%}
    {%- if on_spark() -%} datediff({{ later }}, {{ earlier }})
    {%- else -%} cast({{ later }} - ({{ earlier }}) as integer)
    {%- endif -%}
{%- endmacro %}

{# Calendar months; a day past the end of the new month becomes its last day. #}
{% macro add_months(day, months) -%}
    {%- if on_spark() -%} add_months({{ day }}, {{ months }})
    {%- else -%} cast({{ day }} + to_months(cast({{ months }} as integer)) as date)
    {%- endif -%}
{%- endmacro %}

{% macro month_start(day) -%}
    {%- if on_spark() -%} trunc({{ day }}, 'month')
    {%- else -%} cast(date_trunc('month', {{ day }}) as date)
    {%- endif -%}
{%- endmacro %}

{# Patterns hold no backslash, which the two engines escape differently. #}
{% macro has_pattern(text, pattern) -%}
    {{ matches_column(text, quoted(pattern)) }}
{%- endmacro %}

{% macro matches_column(text, pattern_column) -%}
    {{ 'regexp_like' if on_spark() else 'regexp_matches' }}({{ text }}, {{ pattern_column }})
{%- endmacro %}

{% macro replace_pattern(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}'{{ '' if on_spark() else ", 'g'" }})
{%- endmacro %}

{# A fast 64-bit key. Engines give different values, so it never orders rows or reaches a mart. #}
{% macro fast_key(columns) -%}
    {{ 'xxhash64' if on_spark() else 'hash' }}({{ columns | join(', ') }})
{%- endmacro %}

{% macro fast_key_type() -%}
    {{ 'bigint' if on_spark() else 'ubigint' }}
{%- endmacro %}

{# One row for each whole number from first to last. #}
{% macro each_number(first, last) -%}
    {%- if on_spark() -%} explode(sequence({{ first }}, {{ last }}))
    {%- else -%} cast(unnest(generate_series({{ first }}, {{ last }})) as integer)
    {%- endif -%}
{%- endmacro %}

{# Aggregates text into one sorted, space-separated list. #}
{% macro sorted_list(text) -%}
    {%- if on_spark() -%} array_join(array_sort(collect_list({{ text }})), ' ')
    {%- else -%} string_agg({{ text }}, ' ' order by {{ text }})
    {%- endif -%}
{%- endmacro %}

{# Any value as a string literal, or a typed null. #}
{% macro quoted(value) -%}
    {%- if value is none -%} cast(null as string)
    {%- elif on_spark() -%} '{{ value | string | replace('\\', '\\\\') | replace("'", "\\'") }}'
    {%- else -%} '{{ value | string | replace("'", "''") }}'
    {%- endif -%}
{%- endmacro %}
