{# Checks that stop the build. They run in models that every mart descends from. #}

{% macro refuse_many_rejections(row_counts, left_out_rows) %}
    {% if not is_building() %}
        {{ return('') }}
    {% endif %}
    {% set limit = setting('max_rejected_share') %}
    {#- Two values for one key of an optional table never stop a run: one is chosen. -#}
    {% set query %}
        select table_name, rejected, rows_in, reason, found
        from (
            select
                counts.table_name, counts.rows_in, left_out.reason, count(*) as found,
                sum(count(*)) over (partition by counts.table_name) as rejected
            from {{ row_counts }} as counts
            inner join {{ left_out_rows }} as left_out on counts.table_name = left_out.table_name
            where left_out.is_rejected and left_out.reason != 'conflicts_with_another_row'
            group by counts.table_name, counts.rows_in, left_out.reason
        ) as reasons
        where {{ ratio('rejected', 'rows_in') }} > {{ limit }}
        order by table_name, found desc, reason
    {% endset %}
    {% set faults = run_query(query) %}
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
        and run_query('select 1 from ' ~ period ~ ' where measurement_start is null').rows | length > 0 %}
        {% do refuse(
            'no calendar year has medical claims in all twelve months.'
            ~ ' Name the year with --year, or with the var measurement_start.'
        ) %}
    {% endif %}
    {{ return('') }}
{% endmacro %}

{% macro refuse_problems(problems) %}
    {% if not is_building() %}
        {{ return('') }}
    {% endif %}
    {% set found = run_query('select problem from ' ~ problems ~ ' order by problem').columns[0].values() | list %}
    {% if found %}
        {% do refuse(found[:10] | join(' ') ~ (' And ' ~ (found | length - 10) ~ ' more.' if found | length > 10 else '')) %}
    {% endif %}
    {{ return('') }}
{% endmacro %}

{% macro refuse_faulty_definitions(problems, definitions) %}
    {% if not is_building() %}
        {{ return('') }}
    {% endif %}
    {% do refuse_problems(problems) %}
    {% set defined = run_query('select measure_id from ' ~ definitions ~ ' order by measure_id').columns[0].values() | list %}
    {% for name in names_chosen('measures') or [] if defined and name not in all_measures() + defined %}
        {% do refuse_unknown_name('measures', name, all_measures() + defined) %}
    {% endfor %}
    {{ return('') }}
{% endmacro %}
