{% macro quoted(value) -%}
    {{ no_text() if value is none else quoted_text(value | string) }}
{%- endmacro %}

{% macro quoted_list(names) -%}
    '{{ names | join("', '") }}'
{%- endmacro %}

{% macro no_text() -%}
    cast(null as {{ dbt.type_string() }})
{%- endmacro %}

{% macro to_text(value) -%}
    cast({{ value }} as {{ dbt.type_string() }})
{%- endmacro %}

{% macro to_double(value) -%}
    cast({{ value }} as {{ double_type() }})
{%- endmacro %}

{% macro to_integer(value) -%}
    case when abs({{ value }}) < 2147483647 then cast(round({{ value }}) as integer) end
{%- endmacro %}

{% macro has_pattern(text, pattern) -%}
    {{ matches_column(text, quoted(pattern)) }}
{%- endmacro %}

{% macro numbers(first, last) -%}
    (values {% for n in range(first, last + 1) %}({{ n }}){{ ', ' if not loop.last }}{% endfor %}) as numbers (n)
{%- endmacro %}
