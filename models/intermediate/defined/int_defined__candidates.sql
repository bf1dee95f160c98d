{{ config(enabled=is_enabled()) }}

-- D1: the anchors that end in the measurement year.
with anchors as (
    select
        *,
        anchor_start as trigger_date
    from {{ ref('episode_measures', 'int_defined__anchors') }}
    where is_in_year
),

trigger_lines as (
    select
        measure_id,
        person_id,
        event_id as line_id,
        event_date as trigger_date
    from {{ ref('episode_measures', 'int_defined__coded_care') }}
    where role = 'trigger' and code_system = 'hcpcs'
)

select
    measure_id,
    episode_id,
    person_id,
    trigger_date,
    window_start,
    window_end,
    age,
    stratum,
    trigger_code,
    cast(null as {{ fast_key_type() }}) as anchor_stay_id,
    site,
    chain,
    anchor_start,
    anchor_end,
    facility_id,
    death_date
from (
    {{ with_site('anchors', 'trigger_lines', ['measure_id', 'person_id', 'trigger_date']) }}
) as sited
