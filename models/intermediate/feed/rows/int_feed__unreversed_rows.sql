{{ config(enabled=is_enabled(), materialized='view') }}

-- The current rows, less those that cancel each other.
select standing.*
from {{ ref('episode_measures', 'int_feed__current_rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__reversals') }} as reversals
    on standing.row_id = reversals.row_id
where reversals.row_id is null
