{{ config(enabled=is_enabled(), materialized='view') }}

-- The single rows, less voids and what was replaced or voided.
select standing.*
from {{ ref('episode_measures', 'int_feed__netted_rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__equal_rows') }} as equal_rows
    on standing.row_id = equal_rows.row_id
left join {{ ref('episode_measures', 'int_feed__replacements') }} as replacements
    on standing.row_id = replacements.row_id
left join {{ ref('episode_measures', 'int_feed__voids') }} as voids
    on standing.row_id = voids.row_id
where coalesce(equal_rows.action, replacements.action, voids.action) is null
