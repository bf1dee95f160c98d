with candidates as (
    select * from {{ ref('episode_measures', 'int_episodes__candidates') }}
),

measures as (
    select * from {{ ref('episode_measures', 'measures') }}
)

select
    candidates.*,
    case when measures.is_risk_by_stratum then candidates.stratum else 'all' end as risk_group,
    measures.is_clipped_to_window
from candidates
inner join measures on candidates.measure_id = measures.measure_id
where not exists (
    select 1 from {{ ref('episode_measures', 'int_episodes__exclusions') }} as exclusions
    where exclusions.episode_id = candidates.episode_id
)
