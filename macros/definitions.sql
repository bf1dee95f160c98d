{# Reading a rule of episode_code. #}

{% macro trigger_settings(codes, definitions) -%}
    coalesce({{ codes }}.setting, case
        when {{ codes }}.role != 'trigger' or {{ codes }}.code_system not like '%-cm' then null
        when {{ definitions }}.anchor = 'year' then 'stay emergency observation office'
        else 'stay'
    end)
{%- endmacro %}

{% macro first_day_of(rules, anchors) -%}
    case when {{ rules }}.from_day > 0 then {{ anchors }}.anchor_end else {{ anchors }}.anchor_start end + {{ rules }}.from_day
{%- endmacro %}

{% macro last_day_of(rules, anchors) -%}
    case when {{ rules }}.to_day < 0 then {{ anchors }}.anchor_start else {{ anchors }}.anchor_end end + {{ rules }}.to_day
{%- endmacro %}

{% macro refuse_too_many(relation, table, most) %}
    {% set rows = run_query('select count(*) from ' ~ relation ~ ' where not is_shipped')[0][0] | int if is_building() else 0 %}
    {% if rows > most %}
        {% do refuse('{} has {:,} rows, and the limit is {:,}.'.format(table, rows, most)) %}
    {% endif %}
    {{ return('') }}
{% endmacro %}

{% macro has_ingredient(generic_name, ingredient) -%}
    position(' ' || {{ ingredient }} || ' ' in ' ' || {{ plain_words(generic_name) }} || ' ') > 0
{%- endmacro %}

{% macro unknown_columns(table) %}
    {% set known = (declared_input(table).columns | list) if execute else [] %}
    {% set unknown = [] %}
    {% for name in (columns_of(input_relation(table)) if given_columns(table) else []) if name not in known %}
        {% do unknown.append((name, nearest_name(name, known)[1])) %}
    {% endfor %}
    {{ return(unknown) }}
{% endmacro %}
