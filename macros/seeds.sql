{#
    dbt-spark writes a seed's nulls as the text None, does not escape quotes, and inserts 500 rows
    at a time. This loads the package's seeds there from JSON. Other adapters load them as usual.
#}
{% macro load_csv_rows(model, agate_table) %}
    {% if not on_spark() %}
        {{ return(dbt.load_csv_rows(model, agate_table)) }}
    {% endif %}
    {% for rows in agate_table.rows | batch(25000) %}
        {% set values = [] %}
        {% for row in rows %}
            {% do values.append(row | list) %}
        {% endfor %}
        {% call statement('load_seed_rows') %}
            insert into {{ this }}
            select
            {%- for name in agate_table.column_names %}
                cast(seed_row[{{ loop.index0 }}] as {{ model.config.column_types[name] }}){{ ',' if not loop.last }}
            {%- endfor %}
            from (select explode(from_json({{ quoted(tojson(values)) }}, 'array<array<string>>')) as seed_row)
        {% endcall %}
    {% endfor %}
    {{ return('') }}
{% endmacro %}
