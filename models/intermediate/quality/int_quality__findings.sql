{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Every finding. A guess also says how many episodes the people have whose rows it changed (F0).
with findings as (
    select * from {{ ref('episode_measures', 'int_quality__input_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__result_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__definition_findings') }}
),

guessed as (
    select distinct
        'guessed_' || guess as finding,
        person_id
    from {{ ref('episode_measures', 'int_counts__ledger') }}
    where guess is not null
),

reach as (
    select
        guessed.finding,
        count(episodes.episode_id) as episodes
    from guessed
    left join {{ ref('episode_measures', 'int_episodes__included') }} as episodes
        on guessed.person_id = episodes.person_id
    group by guessed.finding
)

select
    findings.*,
    reach.episodes as affected_episodes
from findings
left join reach on findings.finding = reach.finding
