{{ config(enabled=is_enabled()) }}

with candidates as (
    select * from {{ ref('episode_measures', 'int_episodes__candidates') }}
),

included as (
    select * from {{ ref('episode_measures', 'int_episodes__included') }}
)

select
    candidates.measure_id,
    candidates.episode_id,
    candidates.person_id,
    candidates.trigger_date,
    candidates.window_start,
    candidates.window_end,
    candidates.age,
    candidates.stratum,
    included.episode_id is not null as is_included
from candidates
left join included on candidates.episode_id = included.episode_id
