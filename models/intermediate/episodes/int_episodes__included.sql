{{ config(enabled=is_enabled()) }}

-- The episodes, each with the days that give its comorbidities (R1), and the days of a stay or
-- fill that are priced (P3, P4). As printed, both go by the year and not by the window.
with candidates as (
    select * from {{ ref('episode_measures', 'int_episodes__candidates') }}
),

measures as (
    select * from {{ ref('episode_measures', 'measures') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select
    candidates.*,
    case when measures.is_risk_by_stratum then candidates.stratum else 'all' end as risk_group,
    measures.is_clipped_to_window,
    {%- if departs('comorbidity_lookback') %}
    candidates.lookback_start as comorbidities_from,
    candidates.window_start - 1 as comorbidities_to,
    {%- else %}
    settings.prior_start as comorbidities_from,
    settings.prior_end as comorbidities_to,
    {%- endif %}
    {%- if departs('days_past_year_end') %}
    candidates.window_start as priced_from,
    case when measures.is_clipped_to_window then candidates.window_end else date '9000-01-01' end
        as priced_to
    {%- else %}
    settings.measurement_start as priced_from,
    settings.measurement_end as priced_to
    {%- endif %}
from candidates
inner join measures on candidates.measure_id = measures.measure_id
cross join settings
where not exists (
    select 1 from {{ ref('episode_measures', 'int_episodes__exclusions') }} as exclusions
    where exclusions.episode_id = candidates.episode_id
)
