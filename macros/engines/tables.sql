{# How tables are made. A macro with one of dbt's names stands in for it, for our nodes alone. #}

{# Without this a contract fails on PostgreSQL, which has no type `double`, and on Snowflake, which reserves `rows`. #}
{% macro get_assert_columns_equivalent(sql) %}
    {% for name in model.columns | list %}
        {% set column = model.columns.pop(name) %}
        {% do column.update({'data_type': engine_type(column.data_type)}) %}
        {% if name == 'rows' and target.type == 'snowflake' %}
            {% do column.update({'name': name | upper, 'quote': true}) %}
        {% endif %}
        {% do model.columns.update({column.name: column}) %}
    {% endfor %}
    {{ return(dbt.get_assert_columns_equivalent(sql)) }}
{% endmacro %}

{% macro before_model() %}
    {% if execute and target.type == 'postgres' and model.config.materialized == 'table' %}
        {% do adapter.add_query('set local enable_nestloop = off; set local jit = off') %}
        {% set plan = run_query('explain ' ~ model.compiled_code).columns[0].values() | join(' ') %}
        {{ 'set local hash_mem_multiplier = 1000' if modules.re.search('[(]SubPlan [0-9]+[)]', plan) }}
    {% endif %}
{% endmacro %}

{% macro after_model() %}
    {% if target.type == 'postgres' and model.config.materialized == 'table' %}
        analyze {{ this }}
    {% endif %}
{% endmacro %}

{% materialization python_table, adapter='postgres', supported_languages=['python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
    {% if existing %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
    {% call statement('main', language='python') -%}
{{ compiled_code }}
session.save(model(dbtObj(session.table), session), {{ tojson(relation | string) }})
    {%- endcall %}
    {{ run_hooks(post_hooks) }}
    {% do apply_grants(relation, config.get('grants'), should_revoke=false) %}
    {% do persist_docs(relation, model) %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
