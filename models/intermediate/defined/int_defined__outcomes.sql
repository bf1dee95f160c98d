{{ config(enabled=is_enabled(), materialized='view') }}

-- D8: our indicators, and a definition's own, which take the place of ours of the same name.
-- Whoever dies stays in the denominators.
with candidates as (
    select * from {{ ref('episode_measures', 'int_defined__candidates') }}
    where is_kept
),

rules as (
    select * from {{ ref('episode_measures', 'int_codes__rules') }}
    where role = 'outcome'
),

judged as (
    select
        candidates.episode_id,
        rules.name as indicator,
        count(signs.episode_id) > 0 as is_met,
        max({{ last_day_of('rules', 'candidates') }}) as last_date
    from candidates
    inner join rules
        on candidates.measure_id = rules.measure_id
        and candidates.stratum = coalesce(rules.stratum, candidates.stratum)
    left join {{ ref('episode_measures', 'int_defined__signs') }} as signs
        on candidates.episode_id = signs.episode_id and rules.rule_id = signs.rule_id
    group by candidates.episode_id, rules.name
    union all
    select
        candidates.episode_id,
        ours.indicator,
        count(aftercare.episode_id) > 0 as is_met,
        max(candidates.anchor_end + ours.last_day) as last_date
    from candidates
    inner join {{ ref('episode_measures', 'outcome_indicators') }} as ours
        on ours.measure_id = 'defined' and candidates.anchor = 'event'
    left join rules on candidates.measure_id = rules.measure_id and ours.indicator = rules.name
    left join {{ ref('episode_measures', 'int_defined__aftercare') }} as aftercare
        on candidates.episode_id = aftercare.episode_id
        and ours.indicator = aftercare.indicator
        and {{ days_between('candidates.anchor_end', 'aftercare.care_date') }}
        between ours.first_day and ours.last_day
    where rules.name is null
    group by candidates.episode_id, ours.indicator
)

select
    candidates.measure_id,
    candidates.episode_id,
    judged.indicator,
    judged.is_met,
    case
        when candidates.death_date <= judged.last_date then candidates.window_end
        else judged.last_date
    end as last_day,
    {{ no_text() }} as waived_reason
from judged
inner join candidates on judged.episode_id = candidates.episode_id
