{# The sample report's rows, over a group of rows of the mart `episodes`. #}
{% macro episode_statistics() -%}
    count(*) as episodes,
    {%- for name, column in {
        'observed': 'winsorized_cost', 'expected': 'expected_cost', 'oe': 'oe_ratio'
    }.items() %}
    {{ exact_mean(column) }} as {{ name }}_mean,
    min({{ column }}) as {{ name }}_min,
    {{ percentile(column, 0.5) }} as {{ name }}_median,
    max({{ column }}) as {{ name }}_max,
    {%- endfor %}
    {{ ratio(exact_sum('winsorized_cost'), exact_sum('expected_cost')) }} as oe_ratio_of_sums,
    {{ ratio('count(*) filter (where oe_ratio >= 2)', 'count(oe_ratio)') }} as share_oe_ge_2,
    {{ ratio('count(*) filter (where oe_ratio >= 2.5)', 'count(oe_ratio)') }} as share_oe_ge_2_5
{%- endmacro %}

{# S2: each row of a relation under its own stratum and under `all`, in the column summary_stratum. #}
{% macro in_each_stratum(relation) -%}
    select
        *,
        'all' as summary_stratum
    from {{ relation }}
    union all
    select
        *,
        stratum as summary_stratum
    from {{ relation }}
    where stratum != 'all'
{%- endmacro %}

{# Aggregates one fact out of the long table int_risk__fits; `column` is number or words. #}
{% macro fact(name, column='number') -%}
    max(case when name = '{{ name }}' then {{ column }} end)
{%- endmacro %}
