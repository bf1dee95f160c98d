{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- F0: each guess that acted is a warning, with how much it moved and how to turn it off.
with guesses as (
    select * from {{ ref('episode_measures', 'stg_feed_guesses') }}
),

acts as (
    select
        ledger.guess,
        count(*) as row_count,
        {{ dollars_moved() }} as payment
    from {{ ref('episode_measures', 'int_counts__ledger') }} as ledger
    where ledger.guess is not null
    group by ledger.guess
),

totals as (
    select
        sum(row_count) as row_count,
        sum(delivered_payment) as payment
    from {{ ref('episode_measures', 'int_counts__deliveries') }}
),

switches as (
    select
        guesses.guess,
        coalesce(nullif(replace({{ sorted_list('others.guess') }}, ' ', ','), ''), 'none')
            as without_it
    from guesses
    left join guesses as others on guesses.guess != others.guess and others.is_in_force
    group by guesses.guess
)

select
    'guessed_' || acts.guess as finding,
    'feed_guesses: ' || acts.guess as subject,
    'warning' as severity,
    acts.row_count as affected_count,
    {{ to_double('acts.payment') }} as affected_dollars,
    {{ ratio('acts.row_count', 'totals.row_count') }} as share_of_rows,
    {{ ratio('acts.payment', 'totals.payment') }} as share_of_dollars,
    'A guess (' || guesses.rule || '). ' || guesses.description as description,
    guesses.effect,
    guesses.remedy || ' To turn off the guess ' || acts.guess || ', set the var feed_guesses='
    || switches.without_it || '. If your claims are final, set feed_guesses=none.' as remedy
from acts
inner join guesses on acts.guess = guesses.guess
inner join switches on acts.guess = switches.guess
cross join totals
