{{ config(enabled=is_enabled()) }}

-- The episodes, each with the days that give its comorbidities (R1), and the days of a stay or
-- fill that are priced (P3, P4). As printed, both go by the year and not by the window.
with candidates as (
    select * from {{ ref('episode_measures', 'int_episodes__candidates') }}
),

measures as (
    select * from {{ ref('episode_measures', 'int_episodes__measures') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select
    candidates.*,
    case when measures.is_risk_by_stratum then candidates.stratum else 'all' end as risk_group,
    case when measures.is_winsorized_by_stratum then candidates.stratum else 'all' end
        as winsorized_with,
    measures.pricing,
    measures.counts_care_paid_zero,
    measures.clips_fills,
    measures.clips_lines,
    case
        when measures.looks_back_from_window then candidates.window_start - 365
        else settings.prior_start
    end as comorbidities_from,
    case
        when measures.looks_back_from_window then candidates.window_start - 1
        else settings.prior_end
    end as comorbidities_to,
    case
        when measures.is_priced_by_window then candidates.window_start
        else settings.measurement_start
    end as priced_from,
    case
        when not measures.is_priced_by_window then settings.measurement_end
        when measures.clips_stays then candidates.window_end
        else date '9000-01-01'
    end as stays_priced_to,
    case
        when not measures.is_priced_by_window then settings.measurement_end
        when measures.clips_fills then candidates.window_end
        else date '9000-01-01'
    end as fills_priced_to
from candidates
inner join measures on candidates.measure_id = measures.measure_id
cross join settings
where not exists (
    select 1 from {{ ref('episode_measures', 'int_episodes__exclusions') }} as exclusions
    where exclusions.episode_id = candidates.episode_id
)
