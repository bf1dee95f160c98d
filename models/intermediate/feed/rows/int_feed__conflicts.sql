{{ config(enabled=is_enabled()) }}

-- F5: when rows of one claim line and service still differ, the best-paid is the line. The others
-- stand unpaid.
with ranked as (
    select
        *,
        row_number() over (
            partition by line_key, service_key
            order by
                payment desc, own_payment desc, header_amount desc nulls last, is_paid desc,
                {{ row_order() }}
        ) as preference
    from {{ ref('episode_measures', 'int_feed__unvoided_rows') }}
    where line_key in (
        select shared.line_key
        from {{ ref('episode_measures', 'int_feed__shared_lines') }} as shared
    )
)

select
    row_id,
    'conflicting_rows' as action,
    false as is_removed,
    {{ no_text() }} as replaced_by,
    {{ no_text() }} as guess,
    -payment as payment_change
from ranked
where preference > 1
