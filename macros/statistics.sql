{# Floating-point sums depend on row order. Summing as decimals makes every run identical. #}
{% macro exact_sum(value) -%}
    cast(sum(cast({{ value }} as decimal(28, 9))) as double)
{%- endmacro %}

{% macro exact_mean(value) -%}
    ({{ exact_sum(value) }} / nullif(count({{ value }}), 0))
{%- endmacro %}

{# Linear interpolation between ranks (P8). #}
{% macro percentile(value, fraction) -%}
    percentile_cont({{ fraction }}) within group (order by cast({{ value }} as double))
{%- endmacro %}

{# A ratio of two exact numbers, as a double; null when there is nothing to divide by. #}
{% macro ratio(numerator, denominator) -%}
    (cast({{ numerator }} as double) / nullif(cast({{ denominator }} as double), 0))
{%- endmacro %}

{#
    One 95% limit (side -1 or 1) of visits per child-month, with children as clusters (E8).
    It reads these sums over a stratum's children: children, ed_visits, child_months,
    visits_squared, visits_by_months and months_squared. The variance is never taken below the
    Poisson variance, and the limits are symmetric on the log scale. Null with no visit or one child.
#}
{% macro clustered_rate_limit(side) -%}
    {%- set rate = ratio('ed_visits', 'child_months') -%}
    case
        when ed_visits > 0 and children > 1
            then {{ rate }} * exp(
                {{ side }} * 1.959964 * sqrt(greatest(
                    {{ ratio('children', 'children - 1') }} * (
                        visits_squared
                        - 2 * {{ rate }} * visits_by_months
                        + power({{ rate }}, 2) * months_squared
                    ),
                    ed_visits
                )) / ed_visits
            )
    end
{%- endmacro %}
