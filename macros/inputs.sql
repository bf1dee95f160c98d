{# Reading the input tables that models/staging/_sources.yml declares. #}

{% macro columns_of(relation) %}
    {% if not execute or invocation_args_dict.get('introspect') is false or load_relation(relation) is none %}
        {{ return(none) }}
    {% endif %}
    {% set columns = {} %}
    {% for column in adapter.get_columns_in_relation(relation) %}
        {% do columns.update({column.name | lower: column}) %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}

{% macro find_columns(table) %}
    {% set relation = input_relation(table) %}
    {% set present = columns_of(relation) if table not in ignored_inputs() else none %}
    {% if present is none %}
        {{ return((none, [])) }}
    {% endif %}
    {% set given, missing = {}, [] %}
    {% for name, column in declared_input(table).columns.items() %}
        {% set found = ([name] + column.config.meta.get('aliases', [])) | select('in', present) | list %}
        {% if found %}
            {% do given.update({name: present[found[0]]}) %}
        {% elif column.config.meta.required and column.config.meta.get('unless') not in present %}
            {% do missing.append(name) %}
        {% endif %}
    {% endfor %}
    {{ return((given, missing)) }}
{% endmacro %}

{% macro given_columns(table) %}
    {% if execute %}
        {% do check_input_vars() %}
        {% do require_python_models() %}
    {% endif %}
    {% set given, missing = find_columns(table) %}
    {% if is_building() and (missing or given is none) %}
        {% set lack = 'the table ' ~ table ~ ' lacks the required column ' ~ missing | join(', ') %}
        {% set is_named = table in var('input_tables', {}) or table in var('input_models', {}) %}
        {% set is_needed = declared_input(table).config.meta.required or (is_named and table not in ignored_inputs()) %}
        {% if missing and is_needed %}
            {% do refuse(lack ~ '.') %}
        {% elif missing %}
            {% do exceptions.warn('Left out: ' ~ lack ~ '. If it is not meant for Episode Measures, list it in the var input_ignored.') %}
        {% elif is_needed %}
            {% set absence = 'the table ' ~ table ~ ' is missing (looked for ' ~ input_relation(table) ~ ').' %}
            {% do refuse(absence) if declared_input(table).config.meta.required else exceptions.warn('Left out: ' ~ absence) %}
        {% endif %}
    {% endif %}
    {{ return({} if missing or given is none else given) }}
{% endmacro %}

{% macro read_input(table, as_given=[]) -%}
    {%- set given = given_columns(table) -%}
    {%- set checks = {'unreadable_column': [], 'ignored_column': []} -%}
    select
    {%- for name, column in (declared_input(table).columns if execute else {}).items() %}
        {%- set kind = column.config.meta.kind -%}
        {%- if name in given -%}
            {%- set given_type = given[name].dtype | lower -%}
            {%- set raw = 'given.' ~ adapter.quote(given[name].name) -%}
            {%- set raw = without_collation(raw) if given_type in ('varchar', 'text', 'character varying') else raw -%}
            {%- set value, is_parsed = typed_value(name, raw, given_type, kind, name in as_given) -%}
            {%- if is_parsed -%}
                {%- do checks['ignored_column' if column.config.meta.lenient else 'unreadable_column'].append('when ' ~ value ~ ' is null and ' ~ as_text(raw) ~ " is not null then '" ~ name ~ "'") -%}
            {%- endif %}
        {{ in_byte_order(value) if type_of_kind(kind) == dbt.type_string() else value }} as {{ name }},
        {%- else %}
        cast(null as {{ type_of_kind(kind) }}) as {{ name }},
        {%- endif -%}
    {%- endfor %}
    {%- for name, tests in checks.items() %}
        {{ 'case ' ~ tests | join('\n            ') ~ ' end' if tests else no_text() }} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
    {% if given -%} from {{ input_relation(table) }} as given {%- else -%} where false {%- endif %}
{%- endmacro %}

{% macro positions_of(names, prefix) %}
    {% set positions = [] %}
    {% for position in range(1, 26) if position == 1 or prefix ~ '_' ~ position in (names or []) %}
        {% do positions.append(position) %}
    {% endfor %}
    {{ return(positions) }}
{% endmacro %}

{% macro missing_optional_columns() %}
    {% set missing, built = [], measures_built() %}
    {% for table in ['eligibility', 'medical_claim', 'pharmacy_claim'] %}
        {% set given = given_columns(table) %}
        {% for name, column in (declared_input(table).columns if given else {}).items() %}
            {% set meta = column.config.meta %}
            {% if meta.if_absent and meta.get('only_for') in built + [none] and not ([name] + meta.get('stand_ins', [])) | select('in', given) | list %}
                {% do missing.append((table, name, meta)) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {{ return(missing) }}
{% endmacro %}
