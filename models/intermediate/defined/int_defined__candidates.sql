{{ config(enabled=is_enabled()) }}

-- D1: the anchors that end in the measurement year.
with anchors as (
    select
        *,
        anchor_start as trigger_date
    from {{ ref('episode_measures', 'int_defined__anchors') }}
),

-- D4: care counts once in a measure, so a kept anchor's care starts after the window before it.
kept as (
    select
        anchors.episode_id,
        lag(anchors.window_end) over (
            partition by anchors.measure_id, anchors.person_id order by anchors.anchor_start
        ) as counted_until
    from anchors
    left join {{ ref('episode_measures', 'int_defined__reasons') }} as reasons
        on anchors.episode_id = reasons.episode_id
    left join {{ ref('episode_measures', 'int_defined__overlaps') }} as overlapped
        on anchors.episode_id = overlapped.episode_id
    where reasons.episode_id is null and overlapped.episode_id is null
),

trigger_lines as (
    select
        measure_id,
        person_id,
        event_id as line_id,
        event_date as trigger_date
    from {{ ref('episode_measures', 'int_defined__coded_care') }}
    where role = 'trigger' and event_type = 'line'
)

select
    sited.measure_id,
    sited.episode_id,
    sited.person_id,
    sited.trigger_date,
    sited.window_start,
    sited.window_end,
    sited.age,
    sited.stratum,
    sited.trigger_code,
    cast(null as {{ fast_key_type() }}) as anchor_stay_id,
    case
        when sited.chain is not null then 'inpatient'
        when sited.anchor = 'event' then sited.site
    end as site,
    sited.anchor,
    sited.chain,
    sited.anchor_start,
    sited.anchor_end,
    sited.facility_id,
    sited.death_date,
    sited.gap_days,
    kept.episode_id is not null as is_kept,
    {{ greatest_known(['sited.window_start', 'kept.counted_until + 1']) }} as counts_from
from (
    {{ with_site('anchors', 'trigger_lines', ['measure_id', 'person_id', 'trigger_date']) }}
) as sited
left join kept on sited.episode_id = kept.episode_id
where sited.is_in_year
