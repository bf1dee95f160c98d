{# Where the input tables are: the vars input_tables, input_models and input_ignored. #}

{% macro input_relation(table) %}
    {% set host_model = var('input_models', {}).get(table) %}
    {% if not host_model or not is_turned_on() %}
        {{ return(source('episode_measures_input', table)) }}
    {% endif %}
    {# A host's stg_eligibility must not be taken for ours. #}
    {% set name = project_name ~ '.' ~ host_model if host_model == 'stg_' ~ table else host_model %}
    {% set relation = ref(*name.split('.')) %}
    {% if execute and relation.is_cte %}
        {% do refuse(
            'the model ' ~ host_model ~ ' in input_models is ephemeral, so its columns cannot be'
            ~ ' looked up. Materialize it as a view.'
        ) %}
    {% endif %}
    {{ return(relation) }}
{% endmacro %}

{% macro declared_input(table) %}
    {{ return(graph.sources['source.episode_measures.episode_measures_input.' ~ table]) }}
{% endmacro %}

{% macro input_names() %}
    {{ return(graph.sources.values() | selectattr('package_name', 'eq', 'episode_measures') | map(attribute='name') | list) }}
{% endmacro %}

{% macro ignored_inputs() %}
    {% set value = var('input_ignored', []) %}
    {{ return(value.replace(',', ' ').split() if value is string else value) }}
{% endmacro %}

{% macro check_input_vars() %}
    {% for name, tables in {
        'input_tables': var('input_tables', {}),
        'input_models': var('input_models', {}),
        'input_ignored': ignored_inputs(),
    }.items() %}
        {% for table in tables %}
            {% if table not in input_names() %}
                {% do refuse_unknown_name(name, table, input_names()) %}
            {% elif name == 'input_ignored' and declared_input(table).config.meta.required %}
                {% do refuse('the var input_ignored names ' ~ table ~ ', which every build needs.') %}
            {% endif %}
        {% endfor %}
    {% endfor %}
{% endmacro %}

{% macro latest_day(relation, column) -%}
    {%- set text = episode_measures.without_collation(episode_measures.as_text(column)) -%}
    {%- set day = episode_measures.date_from_text(text) -%}
    select cast(max({{ episode_measures.real_date(day) }}) as timestamp) from {{ relation }}
{%- endmacro %}
