{# Completed years. Someone born on February 29 has a birthday on March 1 in other years. #}
{% macro age_on(birth_date, day) -%}
    cast(
        year({{ day }}) - year({{ birth_date }}) - case
            when
                month({{ day }}) * 100 + day({{ day }})
                < month({{ birth_date }}) * 100 + day({{ birth_date }})
                then 1
            else 0
        end as integer
    )
{%- endmacro %}

{# Days that two ranges share, both ends included. No date may be null. #}
{% macro shared_days(first_start, first_end, second_start, second_end) -%}
    greatest(0, 1 + {{ days_between(
        'greatest(' ~ first_start ~ ', ' ~ second_start ~ ')',
        'least(' ~ first_end ~ ', ' ~ second_end ~ ')'
    ) }})
{%- endmacro %}
