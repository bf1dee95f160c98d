{{ config(enabled=is_enabled()) }}

-- Each step leaves what the one before left less what it removes, from the candidates down to
-- the episodes.
with steps as (
    select
        *,
        lag(remaining) over (partition by measure_id order by step) as remaining_before,
        step = max(step) over (partition by measure_id) as is_last
    from {{ ref('episode_measures', 'attrition') }}
),

candidates as (
    select
        measure_id,
        count(*) as candidates,
        count(case when is_included then 1 end) as included
    from {{ ref('episode_measures', 'episode_candidates') }}
    group by measure_id
),

episodes as (
    select
        measure_id,
        count(*) as episodes
    from {{ ref('episode_measures', 'episodes') }}
    group by measure_id
)

select
    steps.measure_id,
    steps.step
from steps
left join candidates on steps.measure_id = candidates.measure_id
left join episodes on steps.measure_id = episodes.measure_id
where
    steps.remaining + steps.removed != coalesce(steps.remaining_before, candidates.candidates, 0)
    or (steps.is_last and steps.remaining != coalesce(candidates.included, 0))
    or (steps.is_last and steps.remaining != coalesce(episodes.episodes, 0))
