{# What lets the package live in another dbt project. dbt uses these for our nodes alone. #}

{% macro is_turned_on() %}
    {{ return(var('episode_measures_enabled', true) | string | lower != 'false') }}
{% endmacro %}

{# Without this a host fails that puts everything into one schema and has a table with one of our names. #}
{% macro generate_alias_name(custom_alias_name=none, node=none) -%}
    {%- set hosts = context.get(project_name, {}) if project_name != 'episode_measures' else {} -%}
    {%- set usual = hosts.generate_alias_name if hosts.generate_alias_name is defined else dbt.generate_alias_name -%}
    {%- set alias = usual(custom_alias_name, node) | trim -%}
    {%- set is_working = node.resource_type == 'seed' or (node.resource_type == 'model' and node.fqn[1] != 'marts') -%}
    {%- set is_in_shared_schema = 'episode_measures_' not in node.schema | lower -%}
    {{ 'episode_measures_' if is_working and is_in_shared_schema and not custom_alias_name }}{{ alias }}
{%- endmacro %}

{% macro is_enabled(measure=none) %}
    {% if is_turned_on() %}
        {% do require_supported_engine() %}
    {% endif %}
    {{ return(is_turned_on() and (measure is none or measure in measures_chosen())) }}
{% endmacro %}
