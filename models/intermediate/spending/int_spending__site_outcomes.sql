{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Each indicator by the site of the procedure, so that a cheaper site is seen beside its outcomes.
with counted as (
    select
        outcomes.measure_id,
        candidates.site,
        outcomes.indicator,
        count(*) as episodes,
        count(case when outcomes.is_met then 1 end) as episodes_met
    from {{ ref('episode_measures', 'int_episodes__outcomes') }} as outcomes
    inner join {{ ref('episode_measures', 'int_episodes__candidates') }} as candidates
        on outcomes.episode_id = candidates.episode_id
    where candidates.site is not null
    group by outcomes.measure_id, candidates.site, outcomes.indicator
)

select
    *,
    {{ ratio('episodes_met', 'episodes') }} as share_met,
    {{ wilson_limit('episodes_met', 'episodes', -1) }} as wilson_low,
    {{ wilson_limit('episodes_met', 'episodes', 1) }} as wilson_high
from counted
