with exclusions as (
    select * from {{ ref('episode_measures', 'int_episodes__exclusions') }}
),

reasons as (
    select * from {{ ref('episode_measures', 'exclusion_reasons') }}
)

select
    exclusions.measure_id,
    exclusions.episode_id,
    exclusions.reason,
    reasons.step,
    reasons.description,
    exclusions.evidence_date,
    exclusions.claim_id
from exclusions
left join reasons
    on exclusions.measure_id = reasons.measure_id and exclusions.reason = reasons.reason
