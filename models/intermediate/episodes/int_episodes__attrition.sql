{{ config(enabled=is_enabled()) }}

-- A candidate with several reasons is removed at the first.
with measures as (
    select * from {{ ref('episode_measures', 'int_episodes__measures') }}
),

reasons as (
    select * from {{ ref('episode_measures', 'int_episodes__reasons') }}
),

candidates as (
    select
        measure_id,
        count(*) as candidates
    from {{ ref('episode_measures', 'int_episodes__candidates') }}
    group by measure_id
),

first_steps as (
    select
        measure_id,
        min(step) as step
    from {{ ref('episode_measures', 'int_episodes__exclusions') }}
    group by measure_id, episode_id
),

steps as (
    select
        measure_id,
        0 as step,
        'candidates' as reason,
        'Meets the inclusion criteria' as description,
        0 as removed
    from measures
    union all
    select
        reasons.measure_id,
        reasons.step,
        reasons.reason,
        reasons.description,
        count(first_steps.step) as removed
    from reasons
    inner join measures on reasons.measure_id = measures.measure_id
    left join first_steps
        on reasons.measure_id = first_steps.measure_id and reasons.step = first_steps.step
    group by reasons.measure_id, reasons.step, reasons.reason, reasons.description
)

select
    steps.measure_id,
    steps.step,
    steps.reason,
    steps.description,
    steps.removed,
    cast(
        coalesce(candidates.candidates, 0)
        - sum(steps.removed) over (partition by steps.measure_id order by steps.step) as bigint
    ) as remaining
from steps
left join candidates on steps.measure_id = candidates.measure_id
