{% macro exact_sum(value) -%}
    cast(sum(cast({{ value }} as decimal(28, 9))) as {{ double_type() }})
{%- endmacro %}

{% macro exact_mean(value) -%}
    ({{ exact_sum(value) }} / nullif(count({{ value }}), 0))
{%- endmacro %}

{% macro percentile(value, fraction) -%}
    percentile_cont({{ fraction }}) within group (order by {{ to_double(value) }})
{%- endmacro %}

{% macro ratio(numerator, denominator) -%}
    ({{ to_double(numerator) }} / nullif({{ to_double(denominator) }}, 0))
{%- endmacro %}

{% macro wilson_limit(hits, trials, side) -%}
    {%- set z = to_double(1.959963984540054) -%}
    case
        when {{ hits }} = {{ 0 if side < 0 else trials }} then {{ to_double(0 if side < 0 else 1) }}
        else (
            {{ hits }} + power({{ z }}, 2) / 2
            + {{ side }} * {{ z }} * sqrt({{ ratio(hits, trials) }} * ({{ trials }} - {{ hits }}) + power({{ z }}, 2) / 4)
        ) / ({{ trials }} + power({{ z }}, 2))
    end
{%- endmacro %}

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

{% macro min_episodes_to_pool() -%}
    200
{%- endmacro %}
