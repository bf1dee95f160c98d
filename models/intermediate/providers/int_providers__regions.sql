{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- K6: by the member's Census region, and by state.
with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'int_risk__episodes')) }}
)

select
    measure_id,
    summary_stratum as stratum,
    'region' as geography,
    region,
    {{ no_text() }} as state,
    {{ episode_statistics() }}
from episodes
group by measure_id, summary_stratum, region
union all
select
    measure_id,
    summary_stratum as stratum,
    'state' as geography,
    region,
    state,
    {{ episode_statistics() }}
from episodes
group by measure_id, summary_stratum, region, state
