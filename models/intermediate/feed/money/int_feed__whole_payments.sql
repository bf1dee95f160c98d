{{ config(enabled=is_enabled()) }}

-- F7: the claims whose payment is for the whole claim. A feed has that habit when four in five of
-- its paid claims with several services have one shape, and these belong to at least 5 people.
with claims as (
    select * from {{ ref('episode_measures', 'int_feed__claim_payments') }}
),

shapes as (
    select
        feed_key,
        shape,
        count(*) as claims,
        count(distinct person_id) as people
    from claims
    where
        has_several_services
        and shape != 'adds_up'
        and (lines_with_money > 0 or total_paid > 0 or total_allowed > 0)
    group by feed_key, shape
    union all
    select
        feed_key,
        'other' as shape,
        telling_claims as claims,
        0 as people
    from {{ ref('episode_measures', 'int_feed__sorted_claims') }}
    where claim_key is null
),

feeds as (
    select
        *,
        sum(claims) over (partition by feed_key) as all_claims
    from shapes
),

habits as (
    select * from feeds
    where shape != 'other' and people >= 5 and 5 * claims >= 4 * all_claims
),

judged as (
    select
        claims.*,
        case
            when claims.shape = 'adds_up' then null
            when
                claims.line_paid = 0
                and (
                    claims.total_paid > 0 or (claims.total_allowed > 0 and claims.line_allowed = 0)
                )
                then 'payment_on_total_line'
            when claims.line_paid = 0 and claims.header_paid > 0 then 'payment_on_header'
            -- Equal lines that add up to their total line are payments of their own.
            when claims.shape = 'repeated' and claims.lines_paid = claims.stated_paid then null
            when claims.shape = 'repeated' and claims.line_paid = claims.stated_paid
                then 'repeated_claim_payment'
            -- The rest is the guess `payment_habit`.
            when not {{ is_guessed('payment_habit') }} then null
            when claims.shape = 'repeated' and claims.is_acute and claims.has_several_services
                then 'repeated_stay_payment'
            when habits.shape = 'repeated' then 'feed_repeats_payment'
            when habits.shape = 'first_line' and not claims.is_acute then 'feed_pays_first_line'
        end as action
    from claims
    left join habits on claims.feed_key = habits.feed_key and claims.shape = habits.shape
)

select
    claim_key,
    feed,
    action,
    case
        when action in ('repeated_stay_payment', 'feed_repeats_payment', 'feed_pays_first_line')
            then 'payment_habit'
    end as guess,
    is_acute,
    case action
        when 'payment_on_total_line' then total_paid
        when 'payment_on_header' then header_paid
        else line_paid
    end as paid,
    -- Null leaves each line its own allowed amount.
    nullif(case
        when action = 'payment_on_total_line' then total_allowed
        when action = 'payment_on_header' then 0
        else line_allowed
    end, 0) as allowed
from judged
where action is not null and lines > 0
