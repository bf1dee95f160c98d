{{ config(enabled=is_enabled()) }}

-- C2, step 2: the negative lines and those that they cancel go. When all of a claim's money is
-- cancelled, its lines that never had any go too, but for capitated care.
with cancelled as (
    select * from {{ ref('episode_measures', 'int_feed__reversal_pairs') }}
),

lines as (
    select
        standing.*,
        abs(standing.given_size) as size,
        cancelled.cancelled_by,
        cancelled.row_id is not null as is_cancelled
    from {{ ref('episode_measures', 'int_feed__current_rows') }} as standing
    left join cancelled on standing.row_id = cancelled.row_id
    where standing.dated_claim_key in (select touched.dated_claim_key from cancelled as touched)
),

emptied_claims as (
    select
        dated_claim_key,
        min(cancelled_by) as cancelled_by
    from lines
    group by dated_claim_key
    having max(size) > 0 and max(case when is_cancelled then 0 else size end) = 0
),

paid_lines as (
    select distinct line_key from lines
    where size > 0
)

select
    row_id,
    'reversed' as action,
    true as is_removed,
    cancelled_by as replaced_by,
    {{ no_text() }} as guess,
    -given_payment as payment_change
from lines
where is_cancelled

union all
select
    lines.row_id,
    'line_of_reversed_claim' as action,
    true as is_removed,
    emptied_claims.cancelled_by as replaced_by,
    {{ no_text() }} as guess,
    -lines.given_payment as payment_change
from lines
inner join emptied_claims on lines.dated_claim_key = emptied_claims.dated_claim_key
left join paid_lines on lines.line_key = paid_lines.line_key
where
    not lines.is_cancelled
    and not coalesce(lines.given_encounter, false)
    and paid_lines.line_key is null
