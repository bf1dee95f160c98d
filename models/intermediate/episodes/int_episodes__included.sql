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
    measures.is_clipped_to_window,
    measures.is_defined,
    {%- set looks_back = 'measures.is_defined or ' ~ departs('comorbidity_lookback') | lower %}
    case when {{ looks_back }} then candidates.lookback_start else settings.prior_start end
        as comorbidities_from,
    case when {{ looks_back }} then candidates.window_start - 1 else settings.prior_end end
        as comorbidities_to,
    {%- set is_as_printed = 'not (measures.is_defined or ' ~ departs('days_past_year_end') | lower ~ ')' %}
    case when {{ is_as_printed }} then settings.measurement_start else candidates.window_start end
        as priced_from,
    {%- for kind, is_clipped in {
        'stays': 'measures.is_clipped_to_window or measures.is_defined',
        'fills': 'measures.is_clipped_to_window',
    }.items() %}
    case
        when {{ is_as_printed }} then settings.measurement_end
        when {{ is_clipped }} then candidates.window_end
        else date '9000-01-01'
    end as {{ kind }}_priced_to{{ ',' if not loop.last }}
    {%- endfor %}
from candidates
inner join measures on candidates.measure_id = measures.measure_id
cross join settings
where not exists (
    select 1 from {{ ref('episode_measures', 'int_episodes__exclusions') }} as exclusions
    where exclusions.episode_id = candidates.episode_id
)
