{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the feed rules changed without removing a row, and each guess that acted (F0).
with ledger as (
    select * from {{ ref('episode_measures', 'int_counts__ledger') }}
),

totals as (
    select
        table_name,
        sum(row_count) as row_count,
        sum(delivered_payment) as payment
    from {{ ref('episode_measures', 'int_counts__deliveries') }}
    group by table_name
),

-- Money that moves between lines counts once. A centre's line moves whole.
moves as (
    select
        ledger.table_name,
        ledger.action,
        ledger.guess,
        ledger.is_removed,
        ledger.claim_key,
        case when ledger.action like 'feed%' then claims.feed end as detail,
        coalesce(centres.payment, greatest(ledger.payment_change, 0)) as gained,
        greatest(-ledger.payment_change, 0) as lost
    from ledger
    left join {{ ref('episode_measures', 'int_feed__whole_payments') }} as claims
        on ledger.claim_key = claims.claim_key
    left join {{ ref('episode_measures', 'int_feed__centres') }} as centres
        on ledger.row_id = centres.row_id and ledger.action = centres.action
    where ledger.guess is not null or not ledger.is_removed
),

changes as (
    select
        table_name,
        action,
        detail,
        case when action = 'repeated_stay_payment' then count(distinct claim_key) else count(*) end
            as row_count,
        greatest(sum(gained), sum(lost)) as payment
    from moves
    where not is_removed
    group by table_name, action, detail
    union all
    select
        table_name,
        action,
        detail,
        sum(row_count) as row_count,
        sum(payment) as payment
    from {{ ref('episode_measures', 'int_quality__feed_signs') }}
    group by table_name, action, detail
),

guesses as (
    select
        guess,
        count(*) as row_count,
        greatest(sum(gained), sum(lost)) as payment
    from moves
    where guess is not null
    group by guess
),

all_claims as (
    select
        sum(row_count) as row_count,
        sum(payment) as payment
    from totals
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    changes.action as finding,
    changes.table_name || coalesce(': ' || changes.detail, '') as subject,
    actions.severity = 'warning' as is_warning,
    changes.row_count as affected_count,
    changes.payment as affected_dollars,
    {{ ratio('changes.row_count', 'totals.row_count') }} as share_of_rows,
    {{ ratio('changes.payment', 'totals.payment') }} as share_of_dollars,
    null as detail
from changes
inner join {{ ref('episode_measures', 'feed_actions') }} as actions
    on changes.action = actions.action
left join totals on changes.table_name = totals.table_name
where actions.severity is not null

union all
select
    'guessed_' || guesses.guess as finding,
    'feed_guesses: ' || guesses.guess as subject,
    true as is_warning,
    guesses.row_count as affected_count,
    guesses.payment as affected_dollars,
    {{ ratio('guesses.row_count', 'all_claims.row_count') }} as share_of_rows,
    {{ ratio('guesses.payment', 'all_claims.payment') }} as share_of_dollars,
    null as detail
from guesses
cross join all_claims
