{{ config(enabled=is_enabled()) }}

-- C2, step 1: a row repeated in another file counts once, as its earliest copy. But a copy is new
-- when a different row of its claim line came between, and the copy's file has no such row.
{%- set previous = ref('episode_measures', 'int_feed__versions') %}

with standing as (
    {{ standing_after(previous) }}
    where may_share_line
),

contested as (
    {{ rows_sharing('standing', 'line_key') }}
),

files as (
    select
        row_id,
        line_key,
        paid_date,
        {{ row_label() }} as label,
        claim_paid_amount,
        {{ fast_key([
            'content_key', 'paid_amount', 'allowed_amount', 'header_amount', 'paid_date'
        ]) }} as copy_key,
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
        {%- set copies = 'partition by copy_key, copy_number order by file_number' %}
        first_value(label) over ({{ copies }}) as first_label,
        first_value(file_number) over ({{ copies }}) as first_file,
        lag(file_number) over ({{ copies }}) as file_before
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
),

removed as (
    select
        copies.row_id,
        'repeated_in_another_file' as action,
        copies.first_label as replaced_by
    from copies
    left join renewed on copies.row_id = renewed.row_id
    where copies.file_before is not null and renewed.row_id is null
)

{{ next_stage(previous, removed=['replaced_by']) }}
