{# Checks that stop the build. They run in int_settings__run, which every mart descends from. #}

{% macro refuse_many_rejections(row_counts, left_out_rows) %}
    {% if not is_building() %}
        {{ return('') }}
    {% endif %}
    {% set limit = setting('max_rejected_share') %}
    {% set faults = run_query(
        'select counts.table_name, counts.rows_rejected, counts.rows_in, left_out.reason, count(*) as found'
        ~ ' from ' ~ row_counts ~ ' as counts inner join ' ~ left_out_rows ~ ' as left_out'
        ~ ' on counts.table_name = left_out.table_name and left_out.is_rejected'
        ~ ' where ' ~ ratio('counts.rows_rejected', 'counts.rows_in') ~ ' > ' ~ limit
        ~ ' group by counts.table_name, counts.rows_rejected, counts.rows_in, left_out.reason'
        ~ ' order by counts.table_name, found desc, left_out.reason'
    ) %}
    {% set tables = [] %}
    {% for table, rows in faults.rows | groupby(0) %}
        {% set reasons = [] %}
        {% for row in rows %}
            {% do reasons.append(row[4] | int ~ ' ' ~ row[3]) %}
        {% endfor %}
        {% do tables.append(
            rows[0][1] | int ~ ' of ' ~ rows[0][2] | int ~ ' rows of ' ~ table
            ~ ' were rejected (' ~ reasons | join(', ') ~ ')'
        ) %}
    {% endfor %}
    {% if tables %}
        {% do refuse(
            tables | join('; ') ~ '. That is above the var max_rejected_share (' ~ limit
            ~ '), so no result was replaced. Mend the rows, or raise the var to build without them.'
        ) %}
    {% endif %}
    {{ return('') }}
{% endmacro %}

{% macro refuse_unknown_year(period) %}
    {% if is_building() and setting('measurement_start') is none
        and run_query('select measurement_start from ' ~ period).rows[0][0] is none %}
        {% do refuse(
            'no calendar year has medical claims in all twelve months.'
            ~ ' Name the year with --year, or with the var measurement_start.'
        ) %}
    {% endif %}
    {{ return('') }}
{% endmacro %}
