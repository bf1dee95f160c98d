{{ config(enabled=is_enabled()) }}

-- F7: each line takes its share of a whole claim's payment, and total lines lose their money.
with running as (
    select
        *,
        sum(weight) over (partition by claim_key order by place) as weight_so_far,
        sum(weight) over (partition by claim_key) as all_weight
    from {{ ref('episode_measures', 'int_feed__share_weights') }}
),

fractions as (
    select
        *,
        {{ ratio('weight_so_far', 'all_weight') }} as through_line,
        {{ ratio('weight_so_far - weight', 'all_weight') }} as before_line
    from running
),

-- Each share is the step between two rounded running totals, so the shares add up exactly.
shared as (
    select
        *,
        coalesce(
            {{ to_money('paid * through_line') }} - {{ to_money('paid * before_line') }},
            paid_amount
        ) as paid_share,
        coalesce(
            {{ to_money('allowed * through_line') }} - {{ to_money('allowed * before_line') }},
            allowed_amount
        ) as allowed_share
    from fractions
),

changed as (
    select
        row_id,
        action,
        guess,
        old_payment,
        paid_share as paid_amount,
        allowed_share as allowed_amount,
        encounter_flag
    from shared
    where paid_share != coalesce(paid_amount, 0) or allowed_share != coalesce(allowed_amount, 0)
    union all
    select
        totals.row_id,
        case when claims.action = 'payment_on_total_line' then claims.action else 'total_line' end
            as action,
        null as guess,
        totals.payment as old_payment,
        0 * totals.paid_amount as paid_amount,
        0 * totals.allowed_amount as allowed_amount,
        false as encounter_flag
    from {{ ref('episode_measures', 'int_feed__settled_lines') }} as totals
    inner join {{ ref('episode_measures', 'int_feed__claim_payments') }} as payments
        on totals.claim_key = payments.claim_key
    left join {{ ref('episode_measures', 'int_feed__whole_payments') }} as claims
        on totals.claim_key = claims.claim_key
    where
        {{ is_total_line() }}
        and totals.is_paid
        and (claims.action is not null or payments.line_paid > 0 or payments.line_allowed > 0)
)

select
    row_id,
    action,
    false as is_removed,
    {{ no_text() }} as replaced_by,
    guess,
    {{ payment() }} - old_payment as payment_change,
    {{ to_money('paid_amount') }} as paid_amount,
    {{ to_money('allowed_amount') }} as allowed_amount,
    encounter_flag
from changed
