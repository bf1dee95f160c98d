{# How seeds are loaded. A macro with one of dbt's names stands in for it, for our seeds alone. #}

{# Without this PostgreSQL fails: it has no types `string` and `double`, which the YAML names. #}
{% macro load_agate_table() %}
    {% if target.type == 'postgres' %}
        {% set types = model.config.column_types %}
        {% for name, type in types.items() %}
            {% do types.update({name: in_byte_order(dbt.type_string()) if type == 'string' else engine_type(type)}) %}
        {% endfor %}
    {% endif %}
    {{ return(builtins.load_agate_table()) }}
{% endmacro %}

{# Without this Spark loads wrong rows: its sessions write a null as the text None, and escape no quote. #}
{% macro load_csv_rows(model, agate_table) %}
    {{ return(adapter.dispatch('load_seed', 'episode_measures')(model, agate_table)) }}
{% endmacro %}

{% macro default__load_seed(model, agate_table) %}
    {{ return(dbt.load_csv_rows(model, agate_table)) }}
{% endmacro %}

{% macro postgres__load_seed(model, agate_table) %}
    {% call statement('load_seed_rows') %}
        insert into {{ this }}
        select
        {%- for name in agate_table.column_names %}
            cast(seed_row ->> {{ loop.index0 }} as {{ model.config.column_types[name].removesuffix(in_byte_order('')) }}){{ ',' if not loop.last }}
        {%- endfor %}
        from json_array_elements({{ quoted(tojson(agate_table.rows | map('list') | list)) }}) as seed_row;
        analyze {{ this }};
    {% endcall %}
    {{ return('') }}
{% endmacro %}

{% macro snowflake__load_seed(model, agate_table) %}
    {% for rows in agate_table.rows | map('list') | batch(5000) %}
        {% call statement('load_seed_rows') %}
            insert into {{ this }}
            select
            {%- for name in agate_table.column_names %}
                cast(cast(seed_row.value[{{ loop.index0 }}] as text) as {{ model.config.column_types[name] }}){{ ',' if not loop.last }}
            {%- endfor %}
            from table(flatten(input => parse_json({{ quoted(tojson(rows)) }}))) as seed_row
        {% endcall %}
    {% endfor %}
    {{ return('') }}
{% endmacro %}

{% macro spark__load_seed(model, agate_table) %}
    {% for rows in agate_table.rows | map('list') | batch(25000) %}
        {% call statement('load_seed_rows') %}
            insert into {{ this }}
            select
            {%- for name in agate_table.column_names %}
                cast(seed_row[{{ loop.index0 }}] as {{ model.config.column_types[name] }}){{ ',' if not loop.last }}
            {%- endfor %}
            from (select explode(from_json({{ quoted(tojson(rows)) }}, 'array<array<string>>')) as seed_row)
        {% endcall %}
    {% endfor %}
    {{ return('') }}
{% endmacro %}
