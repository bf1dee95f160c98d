{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the input tables lack, and values of the reference tables that we cannot use.
select * from {{ ref('episode_measures', 'int_quality__form') }}
{%- for table, missing in unusable_inputs() %}

union all
select
    'unusable_table' as finding,
    '{{ table }}' as subject,
    true as is_warning,
    null as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    'It lacks {{ missing | join(', ') }}.' as detail
{%- endfor %}
{%- for table, name, column in missing_optional_columns() %}

union all
select
    'missing_column' as finding,
    '{{ table }}.{{ name }}' as subject,
    {{ column.get('warn_if_absent', false) | lower }} as is_warning,
    null as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    {{ quoted(column.if_absent) }} as detail
{%- endfor %}

union all
select
    'unknown_drug_route' as finding,
    'drug.route' as subject,
    true as is_warning,
    count(*) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from {{ ref('episode_measures', 'stg_drug') }} as drugs
left join {{ ref('episode_measures', 'drug_routes') }} as routes on drugs.route = routes.route_name
where drugs.left_out_reason is null and drugs.generic_name is not null and routes.route is null
having count(*) > 0

union all
select
    'cpi_year_missing' as finding,
    price_method as subject,
    true as is_warning,
    count(*) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from {{ ref('episode_measures', 'int_pricing__given_prices') }}
where is_outside_cpi
group by price_method
