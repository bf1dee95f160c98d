{{ config(enabled=is_enabled()) }}

-- Every reason that a candidate is out, each with its earliest evidence.
with candidates as (
    select * from {{ ref('episode_measures', 'int_episodes__candidates') }}
),

measures as (
    select * from {{ ref('episode_measures', 'int_episodes__measures') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

reasons as (
    select * from {{ ref('episode_measures', 'int_episodes__reasons') }}
),

stated as (
    {{ stack_measures('exclusions', ['episode_id', 'reason', 'evidence_date', 'claim_id']) }}
    union all
    select
        measure_id,
        episode_id,
        'unknown_age' as reason,
        {{ no_evidence() }}
    from candidates
    where age is null
    union all
    -- C13: a window that outlasts the claims would look cheap.
    select
        candidates.measure_id,
        candidates.episode_id,
        'incomplete_window' as reason,
        {{ no_evidence() }}
    from candidates
    inner join measures on candidates.measure_id = measures.measure_id
    inner join settings on candidates.window_end > settings.data_through
    where measures.needs_whole_window
    union all
    -- S7
    select
        measure_id,
        episode_id,
        'overridden' as reason,
        {{ no_evidence() }}
    from {{ ref('episode_measures', 'int_episodes__disputes') }}
    where holds and provider_id is null
),

ranked as (
    select
        *,
        row_number() over (
            partition by measure_id, episode_id, reason order by evidence_date, claim_id
        ) as from_first
    from stated
)

select
    ranked.measure_id,
    ranked.episode_id,
    ranked.reason,
    reasons.step,
    reasons.description,
    ranked.evidence_date,
    ranked.claim_id
from ranked
left join reasons on ranked.measure_id = reasons.measure_id and ranked.reason = reasons.reason
where ranked.from_first = 1
