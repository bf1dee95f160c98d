{{ config(enabled=is_enabled(), materialized='table') }}

select
    lower(measure_id) as measure_id,
    lower(stratum) as stratum,
    title,
    service_line,
    lower(gives_way_to) as gives_way_to,
    false as is_shipped
from ({{ read_input('episode_stratum') }}) as own
union all
select
    measure_id,
    stratum,
    title,
    service_line,
    gives_way_to,
    true as is_shipped
from {{ ref('episode_measures', 'bundle_strata') }}
