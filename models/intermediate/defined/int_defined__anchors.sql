{{ config(enabled=is_enabled()) }}

-- Every anchor that ends in the prior year or later, with its window and the days for which the
-- person must be enrolled (D3).
with found as (
    select * from {{ ref('episode_measures', 'int_defined__event_anchors') }}
    union all
    select * from {{ ref('episode_measures', 'int_defined__year_anchors') }}
),

anchors as (
    select
        found.*,
        definitions.anchor,
        found.anchor_start - definitions.days_before as window_start,
        found.anchor_end + definitions.days_after as window_end,
        found.anchor_start - greatest(definitions.lookback_days, definitions.days_before)
            as enrolled_from,
        {{ least_known([
            'found.anchor_end + definitions.days_after', 'members.death_date',
            'settings.data_through',
        ]) }} as enrolled_until,
        case when definitions.with_pharmacy then 'both' else 'medical' end as benefit,
        {{ age_on('members.birth_date', 'found.anchor_start') }} as age,
        members.death_date,
        -- D1
        found.anchor_end between settings.measurement_start and settings.measurement_end
            as is_in_year
    from found
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on found.measure_id = definitions.measure_id
    inner join {{ ref('episode_measures', 'int_settings__run') }} as settings
        on found.anchor_end >= settings.prior_start
    left join {{ ref('episode_measures', 'int_care__members') }} as members
        on found.person_id = members.person_id
),

covered as (
    select
        anchors.episode_id,
        sum({{ shared_days(
            'coverage.start_date', 'coverage.end_date',
            'anchors.enrolled_from', 'anchors.enrolled_until',
        ) }}) as covered_days,
        {{ any_true() }}(anchors.anchor_start between coverage.start_date and coverage.end_date)
            as has_first_day
    from anchors
    inner join {{ ref('episode_measures', 'int_care__coverage') }} as coverage
        on anchors.person_id = coverage.person_id and anchors.benefit = coverage.benefit
    group by anchors.episode_id
)

select
    anchors.*,
    cast(
        greatest(0, {{ days_between('anchors.enrolled_from', 'anchors.enrolled_until') }} + 1)
        - coalesce(covered.covered_days, 0) as integer
    ) as gap_days,
    anchors.anchor_start <= anchors.enrolled_until and not coalesce(covered.has_first_day, false)
        as lacks_first_day
from anchors
left join covered on anchors.episode_id = covered.episode_id
