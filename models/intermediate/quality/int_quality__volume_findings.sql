{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Whether the claims cover each month of the two years.
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

line_totals as (
    select * from {{ ref('episode_measures', 'int_counts__line_totals') }}
),

volumes as (
    select
        'medical_claim' as table_name,
        service_month,
        sum(lines) as lines
    from line_totals
    group by service_month
    union all
    select
        'pharmacy_claim' as table_name,
        service_month,
        sum(fills) as lines
    from {{ ref('episode_measures', 'int_counts__fill_totals') }}
    group by service_month
),

offsets as (
    select
        settings.prior_start,
        numbers.n as months_in
    from settings
    cross join {{ numbers(0, 23) }}
),

-- Both tables in each of the 24 months.
months as (
    select
        tables.table_name,
        {{ add_months('offsets.prior_start', 'offsets.months_in') }} as service_month,
        offsets.months_in >= 12 as is_measured
    from offsets
    cross join (values ('medical_claim'), ('pharmacy_claim')) as tables (table_name)
),

filled as (
    select
        months.*,
        left({{ to_text('months.service_month') }}, 7) as label,
        coalesce(volumes.lines, 0) as lines
    from months
    left join volumes
        on months.table_name = volumes.table_name and months.service_month = volumes.service_month
),

tables as (
    select
        table_name,
        sum(lines) as lines,
        sum(case when is_measured then lines end) as measured_lines,
        count(case when lines > 0 then 1 end) as months_with_claims,
        min(case when lines > 0 then service_month end) as first_month,
        {{ percentile('nullif(lines, 0)', 0.5) }} as median_lines
    from filled
    group by table_name
)

{{ finding("'no_claims_in_year'", 'table_name', 0) }}
from tables
where table_name = 'medical_claim' and measured_lines = 0

union all
{{ finding("'no_pharmacy_data'", 'table_name', 0) }}
from tables
where table_name = 'pharmacy_claim' and lines = 0

union all
{{ finding(
    "'short_history'",
    'tables.table_name',
    'tables.months_with_claims',
    detail="'They start in ' || left(" ~ to_text('tables.first_month') ~ ", 7) || ' and cover ' || "
    ~ to_text('tables.months_with_claims') ~ " || ' of the 24 months.'",
) }}
from tables
inner join settings on tables.first_month > settings.prior_start
where tables.table_name = 'medical_claim'
{%- for name, condition in {
    'missing_months': 'filled.lines = 0 and tables.lines > 0',
    'collapsed_months': 'filled.lines > 0 and filled.lines * 2 < tables.median_lines',
}.items() %}

union all
{{ finding(
    "'" ~ name ~ "'",
    'filled.table_name',
    'count(*)',
    detail='replace(' ~ sorted_list('filled.label') ~ ", ' ', ', ') || '.'",
) }}
from filled
inner join tables on filled.table_name = tables.table_name
where {{ condition }}
group by filled.table_name
{%- endfor %}
