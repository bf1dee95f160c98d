{{ config(enabled=is_enabled(), materialized='table') }}

-- Each distinct value of the claims' text columns, with its standard form. Ids are too many to
-- list, and are members' data: a blank stands for all that need trimming.
{%- set tables = ['medical_claim', 'pharmacy_claim'] %}

with
{%- for table in tables %}
{%- set columns = text_columns(table) or {'claim_id': false} %}
{%- set codes = columns.items() | selectattr(1) | map('first') %}
{{ table }}_rows as (
    select
        {%- for name in columns if name.endswith('_id') %}
        case when not {{ is_trimmed(name) }} then ' ' end as {{ name }},
        {%- endfor %}
        {%- for name in columns if not name.endswith('_id') %}
        {{ name }},
        {%- endfor %}
        unreadable_column
    from ({{ read_input(table, as_given=columns) }}) as source
),

-- One pass gives each column's values, with the other columns null.
{{ table }}_values as (
    select
        case
            {%- for name in columns %}
            when {{ name }} is not null then '{{ name }}'
            {%- endfor %}
        end as column_name,
        coalesce({{ columns | join(', ') }}, null) as spelling
    from {{ table }}_rows
    group by grouping sets (({{ columns | join('), (') }}))  -- noqa: PRS
),

{{ table }}_known as (
    select
        *,
        {{ as_text('spelling') }} as trimmed,
        case
            when column_name in ('{{ codes | join("', '") }}')
                then {{ without_placeholder(as_text('spelling')) }}
            else {{ as_text('spelling') }}
        end as known
    from {{ table }}_values
    where spelling is not null
){{ ',' if not loop.last }}
{%- endfor %}

{%- for table in tables %}
{% if not loop.first %}union all{% endif %}
select
    '{{ table }}' as table_name,
    column_name,
    spelling,
    trimmed is not null and known is null as is_placeholder,
    case column_name
        {%- for name in text_columns(table) or ['claim_id'] %}
        when '{{ name }}' then {{ standard_form(name, 'known') }}
        {%- endfor %}
    end as standard
from {{ table }}_known
{%- endfor %}
