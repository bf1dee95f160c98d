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
        from {{ ref('episode_measures', 'int_counts__span_totals') }}
        group by file_name
    ) as enrollment_files
),

ordered as (
    select
        *,
        row_number() over (partition by table_name order by file_key, file_name) as place
    from files
    where file_name is not null
),

labeled as (
    select
        table_name,
        '(' || lpad({{ to_text('place') }}, 2, '0') || ') ' || file_name as label
    from ordered
    where place < 100
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    case
        when left_out.reason = 'conflicts_with_another_row' then 'conflicting_values'
        when left_out.is_rejected then 'rejected_rows'
        else 'cancelled_rows'
    end as finding,
    left_out.table_name || ': ' || left_out.reason as subject,
    left_out.is_rejected as is_warning,
    count(*) as affected_count,
    sum(abs(left_out.payment)) as affected_dollars,
    {{ ratio('count(*)', 'max(counts.rows_in)') }} as share_of_rows,
    {{ ratio('sum(abs(left_out.payment))', 'max(delivered.payments)') }} as share_of_dollars,
    coalesce(
        max(actions.sentence),
        'One is ' || min(case when left_out.table_name = 'provider' then left_out.row_key end)
        || '.'
    ) as detail
from left_out
left join counts on left_out.table_name = counts.table_name
left join delivered on left_out.table_name = delivered.table_name
left join actions on left_out.reason = actions.action
group by left_out.table_name, left_out.reason, left_out.is_rejected

union all
select
    'ordered_by_file_name' as finding,
    by_name.table_name as subject,
    true as is_warning,
    by_name.decided_rows as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    {{ sorted_list('labeled.label') }} as detail
from by_name
inner join labeled on by_name.table_name = labeled.table_name
group by by_name.table_name, by_name.decided_rows
