{{ config(enabled=is_enabled(), materialized='view') }}

-- D7: a risk factor is one term, whichever of its rows was met.
select distinct
    measure_id,
    episode_id,
    name as risk_factor
from {{ ref('episode_measures', 'int_defined__signs') }}
where role = 'risk'
