{# Which measures a build holds. #}

{% macro all_measures() %}
    {{ return(cost_measures() + ['asthma_ed']) }}
{% endmacro %}

{% macro measures_chosen() %}
    {% set names = names_chosen('measures') %}
    {{ return(all_measures() if names is none or not is_turned_on() else all_measures() | select('in', names) | list) }}
{% endmacro %}

{% macro measures_built() %}
    {% set chosen = measures_chosen() %}
    {% if not execute %}
        {{ return(chosen) }}
    {% endif %}
    {% set selection = selected_resources | join(' ') %}
    {% set settings = graph.nodes['model.episode_measures.int_settings__run'] %}
    {% set kept = [] if settings.unique_id in selected_resources else measures_last_built(settings) %}
    {% set built = [] %}
    {% for measure in chosen if measure in kept or 'model.episode_measures.int_' ~ measure ~ '__' in selection %}
        {% do built.append(measure) %}
    {% endfor %}
    {{ return(built or chosen) }}
{% endmacro %}

{% macro measures_last_built(settings) %}
    {% set relation = api.Relation.create(settings.database, settings.schema, settings.alias) %}
    {% if 'measures' not in (columns_of(relation) or []) %}
        {{ return(all_measures()) }}
    {% endif %}
    {{ return((run_query('select measures from ' ~ relation).columns[0].values() | join(' ') | trim | default(all_measures() | join(' '), true)).split()) }}
{% endmacro %}
