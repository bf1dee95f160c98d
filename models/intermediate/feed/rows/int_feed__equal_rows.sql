{{ config(enabled=is_enabled()) }}

-- C2, step 4: rows still equal count once.
with contested as (
    select
        *,
        {{ row_label() }} as label
    from {{ ref('episode_measures', 'int_feed__netted_rows') }}
    where line_key in (
        select shared.line_key
        from {{ ref('episode_measures', 'int_feed__shared_lines') }} as shared
    )
),

numbered as (
    select
        *,
        row_number() over (
            partition by content_key, paid_amount, allowed_amount, header_amount, units
            order by
                label asc,
                paid_date asc nulls last,
                file_date asc nulls last,
                claim_paid_amount desc nulls last
        ) as copy_number,
        min(label)
            over (partition by content_key, paid_amount, allowed_amount, header_amount, units)
            as first_label
    from contested
)

select
    row_id,
    'repeated_row' as action,
    true as is_removed,
    first_label as replaced_by,
    {{ no_text() }} as guess,
    -payment as payment_change
from numbered
where copy_number > 1
