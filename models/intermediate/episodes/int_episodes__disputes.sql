{{ config(enabled=is_enabled()) }}

-- S7: the candidate that each override names. An episode that is the year itself gets a new id
-- when a rolling year moves on, so its override holds while the two years overlap.
with overrides as (
    select * from {{ ref('episode_measures', 'stg_episode_override') }}
    where left_out_reason is null
),

known_ids as (
    select
        candidates.measure_id,
        candidates.episode_id,
        abs(numbers.n) as months_apart,
        numbers.n as months_later,
        case
            when numbers.n = 0 then candidates.episode_id
            else {{ episode_id('candidates.measure_id', [
                'candidates.person_id', add_months('candidates.window_start', 'numbers.n')
            ]) }}
        end as known_id
    from {{ ref('episode_measures', 'int_episodes__candidates') }} as candidates
    inner join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
        on candidates.measure_id = measures.measure_id
    inner join {{ numbers(-11, 11) }} on numbers.n = 0 or measures.anchor = 'year'
    where candidates.measure_id in (select overrides.measure_id from overrides)
)

select
    overrides.measure_id,
    overrides.episode_id as given_episode_id,
    known_ids.episode_id,
    overrides.provider_id,
    overrides.note,
    -- Of several for one person, the one for the nearest year holds; of two as near, the later.
    known_ids.episode_id is not null and row_number() over (
        partition by known_ids.episode_id
        order by known_ids.months_apart asc, known_ids.months_later desc
    ) = 1 as holds
from overrides
left join known_ids
    on overrides.measure_id = known_ids.measure_id and overrides.episode_id = known_ids.known_id
