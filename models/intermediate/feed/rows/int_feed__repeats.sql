{{ config(enabled=is_enabled()) }}

-- C2, step 1: a row repeated in another file counts once, as its earliest copy. But a copy is new
-- when a different row of its claim line came between, and the copy's file has no such row.
with contested as (
    select given.*
    from {{ ref('episode_measures', 'int_feed__rows') }} as given
    inner join {{ ref('episode_measures', 'int_feed__shared_lines') }} as shared
        on given.line_key = shared.line_key
    left join {{ ref('episode_measures', 'int_feed__versions') }} as versions
        on given.row_id = versions.row_id
    where given.left_out_reason is null and versions.row_id is null
),

files as (
    select
        row_id,
        line_key,
        paid_date,
        {{ row_label() }} as label,
        claim_paid_amount,
        given_payment,
        {{ fast_key(['content_key', 'given_paid', 'given_allowed', 'given_header', 'paid_date']) }}
            as copy_key,
        dense_rank() over (
            partition by line_key
            order by file_date nulls first, file_key nulls first, file_name nulls first
        ) as file_number
    from contested
),

-- Equal rows within one file are step 4's. Here the second of them repeats another file's second.
numbered as (
    select
        *,
        row_number() over (
            partition by copy_key, file_number order by claim_paid_amount desc nulls last
        ) as copy_number
    from files
),

copies as (
    select
        *,
        first_value(label) over (partition by copy_key, copy_number order by file_number)
            as first_label,
        first_value(file_number) over (partition by copy_key, copy_number order by file_number)
            as first_file,
        lag(file_number) over (partition by copy_key, copy_number order by file_number)
            as file_before
    from numbered
),

renewed as (
    select distinct copies.row_id
    from copies
    inner join files as other
        on copies.line_key = other.line_key
        and copies.copy_key != other.copy_key
        and copies.first_file < other.file_number
        and copies.file_before <= other.file_number
        and copies.file_number > other.file_number
    left join files as beside
        on other.copy_key = beside.copy_key and copies.file_number = beside.file_number
    where beside.row_id is null and coalesce(other.paid_date = copies.paid_date, true)
)

select
    copies.row_id,
    'repeated_in_another_file' as action,
    true as is_removed,
    copies.first_label as replaced_by,
    {{ no_text() }} as guess,
    -copies.given_payment as payment_change
from copies
left join renewed on copies.row_id = renewed.row_id
where copies.file_before is not null and renewed.row_id is null
