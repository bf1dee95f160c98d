{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- A code may not trigger two strata on one date in one setting. An APR-DRG with a severity does
-- not conflict with the same DRG without one (C6).
with triggers as (
    select distinct
        codes.measure_id,
        codes.stratum,
        codes.code_system,
        codes.from_date,
        codes.to_date,
        coalesce({{ trigger_settings('codes', 'definitions') }}, 'stay') as setting,
        cells.code_from,
        cells.code_to,
        cells.code_from like '%-%' as names_severity
    from {{ ref('episode_measures', 'stg_episode_code') }} as codes
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on codes.measure_id = definitions.measure_id
    inner join {{ ref('episode_measures', 'stg_code_cells') }} as cells
        on codes.code_system = cells.code_system and codes.code = cells.cell
    where codes.role = 'trigger' and codes.problem is null and cells.problem is null
),

-- Rows meet by the start of their codes, so that not every trigger is compared with every other.
starts as (
    select distinct
        triggers.*,
        left(triggers.code_from, numbers.n) as code_start
    from triggers
    cross join {{ numbers(0, 5) }}
)

select
    starts.measure_id,
    starts.stratum,
    starts.code_from as code,
    min(other.stratum) as other_stratum
from starts
inner join triggers as other
    on starts.measure_id = other.measure_id
    and starts.code_system = other.code_system
    and starts.names_severity = other.names_severity
    and starts.code_start = {{ shared_start('other.code_from', 'other.code_to') }}
where
    starts.stratum != other.stratum
    and starts.from_date <= other.to_date
    and starts.to_date >= other.from_date
    and {{ is_within('starts.code_from', 'other.code_from', 'other.code_to') }}
    and (
        false
        {%- for setting in ['stay', 'emergency', 'observation', 'office'] %}
        or (starts.setting like '%{{ setting }}%' and other.setting like '%{{ setting }}%')
        {%- endfor %}
    )
group by starts.measure_id, starts.stratum, starts.code_from
