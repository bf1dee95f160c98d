-- Every reason that a candidate is out, each with its earliest evidence.
with stated as (
    {{ stack_measures('exclusions', {
        'episode_id': 'string', 'reason': 'string', 'evidence_date': 'date', 'claim_id': 'string'
    }) }}
    union all
    select
        measure_id,
        episode_id,
        'unknown_age' as reason,
        {{ no_evidence() }}
    from {{ ref('episode_measures', 'int_episodes__candidates') }}
    where age is null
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
    measure_id,
    episode_id,
    reason,
    evidence_date,
    claim_id
from ranked
where from_first = 1
