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
        min(case when lines > 0 then label end) as first_label,
        {{ percentile('nullif(lines, 0)', 0.5) }} as median_lines
    from filled
    group by table_name
),

thin_months as (
    select
        case when filled.lines = 0 then 'missing_months' else 'collapsed_months' end as finding,
        filled.table_name,
        filled.label
    from filled
    inner join tables on filled.table_name = tables.table_name
    where filled.lines * 2 < tables.median_lines
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    case table_name when 'medical_claim' then 'no_claims_in_year' else 'no_pharmacy_data' end
        as finding,
    table_name as subject,
    true as is_warning,
    0 as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from tables
where case table_name when 'medical_claim' then measured_lines else lines end = 0

union all
select
    'short_history' as finding,
    tables.table_name as subject,
    true as is_warning,
    tables.months_with_claims as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    'They start in ' || tables.first_label || ' and cover '
    || {{ to_text('tables.months_with_claims') }} || ' of the 24 months.' as detail
from tables
inner join settings on tables.first_month > settings.prior_start
where tables.table_name = 'medical_claim'

union all
select
    finding,
    table_name as subject,
    true as is_warning,
    count(*) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    replace({{ sorted_list('label') }}, ' ', ', ') || '.' as detail
from thin_months
group by finding, table_name
