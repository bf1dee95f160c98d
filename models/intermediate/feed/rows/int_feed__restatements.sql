{{ config(enabled=is_enabled()) }}

-- F3: of a claim line's rows that are not negative, only the latest stand. A top-up is added to
-- the line, unless the line is later than it.
{%- set previous = ref('episode_measures', 'int_feed__reversals') %}

with standing as (
    {{ standing_after(previous) }}
    where may_share_line and not is_negative
),

contested as (
    {{ rows_sharing('standing', 'line_key') }}
),

marked as (
    select
        *,
        {{ is_top_up() }} as is_top_up
    from contested
),

statements as (
    select * from marked
    where not is_top_up
),

{{ mark_latest('statements', 'line_key') }},

ranked as (
    select
        *,
        {{ row_label() }} as label,
        row_number() over (
            partition by line_key
            order by
                outdated_by is not null asc, frequency = 8 asc, row_size desc, {{ row_order() }}
        ) as preference
    from ordered
),

lines as (
    select * from ranked
    where preference = 1
),

top_ups as (
    select
        marked.row_id,
        marked.paid_amount,
        marked.allowed_amount,
        lines.row_id as line_row_id,
        lines.label,
        case
            when {{ is_later('lines', 'marked') }} then 'restated'
            when
                row_number() over (
                    partition by
                        marked.content_key,
                        marked.paid_amount,
                        marked.allowed_amount,
                        marked.paid_date
                    order by marked.file_key nulls first, marked.file_name nulls first
                ) > 1
                then 'repeated_row'
            else 'top_up'
        end as action
    from marked
    inner join lines on marked.line_key = lines.line_key
    where marked.is_top_up
),

removed as (
    select
        ranked.row_id,
        'restated' as action,
        lines.label as replaced_by,
        ranked.outdated_by = 'file_key' as is_by_name
    from ranked
    inner join lines on ranked.line_key = lines.line_key
    where ranked.outdated_by is not null
    union all
    select
        row_id,
        action,
        label as replaced_by,
        false as is_by_name
    from top_ups
),

changed as (
    select
        lines.row_id,
        {%- for amount in ['paid_amount', 'allowed_amount'] %}
        coalesce(
            lines.{{ amount }} + sum(top_ups.{{ amount }}),
            lines.{{ amount }},
            sum(top_ups.{{ amount }})
        ) as {{ amount }},
        {%- endfor %}
        'top_up' as action
    from lines
    inner join top_ups on lines.row_id = top_ups.line_row_id
    where top_ups.action = 'top_up'
    group by lines.row_id, lines.paid_amount, lines.allowed_amount
)

{{ next_stage(
    previous, removed=['replaced_by', 'is_by_name'], changed=['paid_amount', 'allowed_amount']
) }}
