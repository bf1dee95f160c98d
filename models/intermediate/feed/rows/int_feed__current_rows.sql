{{ config(enabled=is_enabled(), materialized='view') }}

-- The adjudicated rows (F2), less older versions and repeats.
select standing.*
from {{ ref('episode_measures', 'int_feed__rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__versions') }} as versions
    on standing.row_id = versions.row_id
left join {{ ref('episode_measures', 'int_feed__repeats') }} as repeats
    on standing.row_id = repeats.row_id
where coalesce(standing.left_out_reason, versions.action, repeats.action) is null
