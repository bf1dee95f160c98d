{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- S6: the physicians who have episodes with each practice. A physician's main practice in a measure
-- is the one with most of their episodes.
with placed as (
    select
        practices.*,
        episodes.stratum as own_stratum
    from {{ ref('episode_measures', 'int_providers__practices') }} as practices
    inner join {{ ref('episode_measures', 'int_episodes__included') }} as episodes
        on practices.episode_id = episodes.episode_id
)

select
    measure_id,
    'all' as stratum,
    provider_id,
    practice_id,
    practice_name,
    row_number() over (partition by measure_id, provider_id order by count(*) desc, practice_id asc)
    = 1 as is_main
from placed
group by measure_id, provider_id, practice_id, practice_name
union all
select distinct
    measure_id,
    own_stratum as stratum,
    provider_id,
    practice_id,
    practice_name,
    false as is_main
from placed
where own_stratum != 'all'
