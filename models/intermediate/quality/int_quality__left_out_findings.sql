{{ config(enabled=is_enabled(), materialized='ephemeral') }}

with left_out as (
    select * from {{ ref('episode_measures', 'int_counts__left_out_rows') }}
),

counts as (
    select * from {{ ref('episode_measures', 'int_counts__row_counts') }}
),

actions as (
    select * from {{ ref('episode_measures', 'feed_actions') }}
),

delivered as (
    select * from {{ ref('episode_measures', 'int_counts__dollar_counts') }}
    where action = 'delivered'
),

by_name as (
    select
        table_name,
        count(*) as decided_rows
    from left_out
    where is_by_name
    group by table_name
),

files as (
    select
        table_name,
        file_name,
        min(file_key) as file_key
    from {{ ref('episode_measures', 'int_feed__rows') }}
    group by table_name, file_name
    union all
    select
        'eligibility' as table_name,
        file_name,
        {{ file_key() }} as file_key
    from (
        select
            file_name,
            min(file_order) as file_order
        from {{ ref('episode_measures', 'int_enrollment__spans') }}
        group by file_name
    ) as enrollment_files
),

ordered as (
    select
        *,
        row_number() over (partition by table_name order by file_key, file_name) as place
    from files
    where file_name is not null
)

{{ finding(
    "case
        when left_out.reason = 'conflicts_with_another_row' then 'conflicting_values'
        when left_out.is_rejected then 'rejected_rows'
        else 'cancelled_rows'
    end",
    "left_out.table_name || ': ' || left_out.reason",
    'count(*)',
    is_warning='left_out.is_rejected',
    dollars='sum(abs(left_out.payment))',
    share_of_rows=ratio('count(*)', 'max(counts.rows_in)'),
    share_of_dollars=ratio('sum(abs(left_out.payment))', 'max(delivered.payments)'),
    detail="coalesce(
        max(actions.label || ' (' || actions.rule || ').'),
        min(case
            when left_out.table_name = 'provider' then 'One is ' || left_out.row_key || '.'
        end)
    )",
) }}
from left_out
left join counts on left_out.table_name = counts.table_name
left join delivered on left_out.table_name = delivered.table_name
left join actions
    on left_out.reason = actions.action
    and (delivered.table_name is not null or left_out.table_name = 'eligibility')
group by left_out.table_name, left_out.reason, left_out.is_rejected

union all

{{ finding(
    "'ordered_by_file_name'",
    'by_name.table_name',
    'by_name.decided_rows',
    detail=sorted_list(
        "'(' || lpad(" ~ to_text('ordered.place') ~ ", 2, '0') || ') ' || ordered.file_name"
    ),
) }}
from by_name
inner join ordered on by_name.table_name = ordered.table_name and ordered.place < 100
group by by_name.table_name, by_name.decided_rows
