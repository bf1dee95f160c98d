{{ config(enabled=is_enabled()) }}

-- The cost measures of this build, with every setting in which the shared models treat them
-- differently. A departure switches a setting of the published measures alone.
-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select
    measure_id,
    title,
    provider_kind,
    short_title,
    inclusion,
    false as is_defined,
    false as is_shipped,
    case when is_clipped_to_window then 'year' else 'event' end as anchor,
    measure_id as reason_set,
    measure_id as indicator_set,
    {{ departs('incomplete_windows') | lower }} and not is_clipped_to_window as needs_whole_window,
    'published' as pricing,
    {{ departs('unpaid_care') | lower }} as counts_care_paid_zero,
    {{ departs('days_past_year_end') | lower }} as is_priced_by_window,
    is_clipped_to_window as clips_stays,
    is_clipped_to_window as clips_fills,
    false as clips_lines,
    false as is_winsorized_by_stratum,
    {{ departs('comorbidity_lookback') | lower }} and not is_clipped_to_window
        as looks_back_from_window,
    'twelve_models' as risk_method,
    is_risk_by_stratum,
    false as adjusts_for_trigger
from {{ ref('episode_measures', 'measures') }}
where measure_id in ({{ quoted_list(measures_built()) }})
union all
select
    measure_id,
    title,
    case when goes_to_physician then 'physician' else 'hospital' end as provider_kind,
    case when is_shipped then 'Bundles' else title end as short_title,
    case
        when anchor = 'year'
            then
                'a paid stay, or paid visits on ' || {{ to_text('min_visits') }}
                || ' or more days, with one of its trigger codes in the measurement year'
                || ' or the year before'
        else
            'a paid stay, procedure or visit with one of its trigger codes,'
            || ' which ends in the measurement year'
    end as inclusion,
    true as is_defined,
    is_shipped,
    anchor,
    'defined' as reason_set,
    case when anchor = 'event' then 'defined' end as indicator_set,
    true as needs_whole_window,
    'by_side' as pricing,
    true as counts_care_paid_zero,
    true as is_priced_by_window,
    true as clips_stays,
    false as clips_fills,
    true as clips_lines,
    true as is_winsorized_by_stratum,
    true as looks_back_from_window,
    'pooled' as risk_method,
    true as is_risk_by_stratum,
    adjusts_for_trigger
from {{ ref('episode_measures', 'stg_episode_definition') }}
where is_built
