{# Reading the cells of contract and target_price. #}

{% macro share_from_text(text) -%}
    {%- set pointed = replace_pattern(text, '^0,', '0.') -%}
    case
        when {{ has_pattern(pointed, '^([0-9]{1,9}([.][0-9]*)?|[.][0-9]+)([eE]-[0-9]{1,2})? ?%?$') }}
            then
                {{ to_double("trim(replace(" ~ pointed ~ ", '%', ''))") }}
                / case when right({{ text }}, 1) = '%' then 100 else 1 end
    end
{%- endmacro %}

{% macro named_party(id) -%}
    case when lower({{ id }}) != 'all' then {{ plain_tax_id(whole_code(id)) }} end
{%- endmacro %}
