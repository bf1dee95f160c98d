{{ config(enabled=is_enabled(), materialized='view') }}

-- The current rows, less those that cancel each other. Each of these views has one filter: after
-- several, DuckDB expects few rows, and joins the wrong way round.
select standing.*
from {{ ref('episode_measures', 'int_feed__rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__versions') }} as versions
    on standing.row_id = versions.row_id
left join {{ ref('episode_measures', 'int_feed__repeats') }} as repeats
    on standing.row_id = repeats.row_id
left join {{ ref('episode_measures', 'int_feed__reversals') }} as reversals
    on standing.row_id = reversals.row_id
where coalesce(standing.left_out_reason, versions.action, repeats.action, reversals.action) is null
