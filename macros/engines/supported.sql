{% macro require_supported_engine() %}
    {% set supported = ['duckdb', 'snowflake', 'databricks', 'postgres', 'spark'] %}
    {% if target.type not in supported %}
        {% do exceptions.raise_compiler_error(
            'Episode Measures does not run on ' ~ target.type ~ '. Its adapters are '
            ~ supported | join(', ') ~ '. The var episode_measures_enabled: false turns it off.'
        ) %}
    {% endif %}
{% endmacro %}

{% macro require_python_models() %}
    {% set needs_plugin = target.type == 'postgres' or target.get('method') == 'session' %}
    {% if needs_plugin and is_building() and adapter.runs_python_models is not defined %}
        {% do exceptions.raise_compiler_error(
            'dbt-' ~ target.type ~ ' cannot run Python models by itself. Install the Python package'
            ~ ' episode-measures beside dbt; its plugin runs them.'
        ) %}
    {% endif %}
{% endmacro %}

{% macro prepare_python_job() %}
    {% set job = model.config %}
    {% if execute and job.submission_method == 'serverless_cluster' and not job.get('environment_key') %}
        {% do job.update({
            'environment_key': 'episode_measures',
            'environment_dependencies': job.packages,
            'packages': [],
        }) %}
    {% endif %}
    {% if execute and target.type == 'snowflake' and not episode_measures.session_schema() %}
        use schema {{ this.include(identifier=false) }}
    {% endif %}
{% endmacro %}

{% macro finish_python_job() %}
    {% if execute and target.type == 'snowflake' %}
        {% set schema = episode_measures.session_schema() %}
        {% if schema == this.schema | lower and schema != target.schema | lower %}
            use database {{ target.database }}
        {% endif %}
    {% endif %}
{% endmacro %}

{% macro session_schema() %}
    {{ return((run_query('select current_schema()').rows[0][0] or '') | lower) }}
{% endmacro %}
