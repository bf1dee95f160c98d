{{ config(enabled=is_enabled(), materialized='view') }}

-- The adjudicated rows (F2), less older versions and repeats.
select standing.*
from {{ ref('episode_measures', 'int_feed__rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__versions') }} as versions
    on standing.row_id = versions.row_id
left join {{ ref('episode_measures', 'int_feed__repeats') }} as repeats
    on standing.row_id = repeats.row_id
where standing.left_out_reason is null and versions.row_id is null and repeats.row_id is null
