{% macro days_between(earlier, later) %}
    {{ return(adapter.dispatch('days_between', 'episode_measures')(earlier, later)) }}
{% endmacro %}

{% macro default__days_between(earlier, later) -%}
    cast({{ later }} - ({{ earlier }}) as integer)
{%- endmacro %}

{% macro spark__days_between(earlier, later) -%}
    datediff({{ later }}, {{ earlier }})
{%- endmacro %}

{% macro add_months(day, months) %}
    {{ return(adapter.dispatch('add_months', 'episode_measures')(day, months)) }}
{% endmacro %}

{% macro default__add_months(day, months) -%}
    cast({{ dbt.dateadd('month', months, day) }} as date)
{%- endmacro %}

{% macro spark__add_months(day, months) -%}
    add_months({{ day }}, {{ months }})
{%- endmacro %}

{% macro month_start(day) -%}
    cast({{ dbt.date_trunc('month', day) }} as date)
{%- endmacro %}
