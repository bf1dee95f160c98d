{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The words of every finding. A guess also says how to turn it off (F0).
with guesses as (
    select * from {{ ref('episode_measures', 'stg_feed_guesses') }}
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
    finding,
    description,
    effect,
    remedy
from {{ ref('episode_measures', 'findings') }}
union all
select
    action as finding,
    sentence as description,
    effect,
    remedy
from {{ ref('episode_measures', 'feed_actions') }}
where severity is not null
union all
select
    'guessed_' || guesses.guess as finding,
    guesses.description,
    guesses.effect,
    guesses.remedy || ' To turn off the guess ' || guesses.guess || ', set the var feed_guesses='
    || switches.without_it || '. If your claims are final, set feed_guesses=none.' as remedy
from guesses
inner join switches on guesses.guess = switches.guess
