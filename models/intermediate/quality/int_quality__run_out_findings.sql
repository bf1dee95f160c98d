{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Whether the claims go on for long enough after the measurement year.
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

line_totals as (
    select * from {{ ref('episode_measures', 'int_counts__line_totals') }}
),

last_months as (
    select
        last_month,
        sum(lines) as lines,
        max(last_date) as last_date,
        lag(last_month) over (order by last_month) as month_before,
        max(sum(lines)) over () as most_lines
    from line_totals
    group by last_month
),

-- The claims end with the last month that has real volume and follows other claims closely.
ending as (
    select
        coalesce(
            max(case
                when lines * 20 >= most_lines and last_month <= {{ add_months('month_before', 3) }}
                    then last_month
            end),
            min(last_month)
        ) as final_month
    from last_months
),

run_out as (
    select
        sum(case
            when last_months.last_month > {{ add_months('ending.final_month', 3) }}
                then last_months.lines
        end) as stray_lines,
        max(case
            when last_months.last_month <= {{ add_months('ending.final_month', 3) }}
                then last_months.last_date
        end) as last_date
    from last_months
    cross join ending
),

days as (
    select
        run_out.stray_lines,
        {{ days_between(
            'settings.measurement_end',
            'least(coalesce(run_out.last_date, settings.data_through), settings.data_through)',
        ) }} as run_out_days
    from run_out
    cross join settings
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'short_run_out' as finding,
    'medical_claim' as subject,
    true as is_warning,
    greatest(run_out_days, 0) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    'They have ' || {{ to_text('greatest(run_out_days, 0)') }} || ' of the 90 days of run-out.'
        as detail
from days
where run_out_days < 90

union all
select
    'stray_future_dates' as finding,
    'medical_claim' as subject,
    true as is_warning,
    stray_lines as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from days
where stray_lines > 0
