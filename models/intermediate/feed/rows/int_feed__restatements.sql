{{ config(enabled=is_enabled()) }}

-- F3: of a claim line's rows that are not negative, only the latest stand. A top-up is added to
-- the line, unless the line is later than it.
with contested as (
    select
        *,
        {{ is_top_up() }} as is_top_up
    from {{ ref('episode_measures', 'int_feed__unreversed_rows') }}
    where
        not is_negative
        and line_key in (
            select shared.line_key
            from {{ ref('episode_measures', 'int_feed__shared_lines') }} as shared
        )
),

-- Later goes by the paid date, then the file's date, then its name, where both rows have it.
by_paid_date as (
    select
        *,
        coalesce(paid_date < max(paid_date) over (partition by line_key), false) as is_paid_earlier
    from contested
    where not is_top_up
),

by_file_date as (
    select
        *,
        is_paid_earlier or coalesce(
            file_date
            < max(case when not is_paid_earlier then file_date end) over (partition by line_key),
            false
        ) as is_dated_earlier
    from by_paid_date
),

by_file_name as (
    select
        *,
        is_dated_earlier or coalesce(
            file_key
            < max(case when not is_dated_earlier then file_key end) over (partition by line_key),
            false
        ) as is_earlier
    from by_file_date
),

ranked as (
    select
        *,
        {{ row_label() }} as label,
        row_number() over (
            partition by line_key
            order by is_earlier asc, frequency = 8 asc, given_size desc, {{ row_order() }}
        ) as preference
    from by_file_name
),

lines as (
    select * from ranked
    where preference = 1
),

top_ups as (
    select
        extra.*,
        lines.row_id as line_row_id,
        lines.label,
        case
            when {{ is_later('lines', 'extra') }} then 'restated'
            when
                row_number() over (
                    partition by
                        extra.content_key, extra.given_paid, extra.given_allowed, extra.paid_date
                    order by extra.file_key nulls first, extra.file_name nulls first
                ) > 1
                then 'repeated_row'
            else 'top_up'
        end as action
    from contested as extra
    inner join lines on extra.line_key = lines.line_key
    where extra.is_top_up
),

topped_up as (
    select
        lines.row_id,
        lines.given_payment,
        coalesce(
            lines.given_paid + sum(top_ups.given_paid), lines.given_paid, sum(top_ups.given_paid)
        ) as paid_amount,
        coalesce(
            lines.given_allowed + sum(top_ups.given_allowed),
            lines.given_allowed,
            sum(top_ups.given_allowed)
        ) as allowed_amount
    from lines
    inner join top_ups on lines.row_id = top_ups.line_row_id
    where top_ups.action = 'top_up'
    group by lines.row_id, lines.given_payment, lines.given_paid, lines.given_allowed
)

select
    row_id,
    'top_up' as action,
    false as is_removed,
    {{ no_text() }} as replaced_by,
    {{ no_text() }} as guess,
    {{ to_money(payment() ~ ' - given_payment') }} as payment_change,
    false as is_by_name,
    {{ to_money('paid_amount') }} as paid_amount,
    {{ to_money('allowed_amount') }} as allowed_amount
from topped_up

union all
select
    ranked.row_id,
    'restated' as action,
    true as is_removed,
    lines.label as replaced_by,
    null as guess,
    -ranked.given_payment as payment_change,
    not ranked.is_dated_earlier as is_by_name,
    null as paid_amount,
    null as allowed_amount
from ranked
inner join lines on ranked.line_key = lines.line_key
where ranked.is_earlier

union all
select
    row_id,
    action,
    true as is_removed,
    label as replaced_by,
    null as guess,
    -given_payment as payment_change,
    false as is_by_name,
    null as paid_amount,
    null as allowed_amount
from top_ups
