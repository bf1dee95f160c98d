{{ config(enabled=is_enabled(), materialized='view') }}

-- The single rows, less voids and what was replaced or voided.
select standing.*
from {{ ref('episode_measures', 'int_feed__single_rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__replacements') }} as replacements
    on standing.row_id = replacements.row_id
left join {{ ref('episode_measures', 'int_feed__voids') }} as voids
    on standing.row_id = voids.row_id
where replacements.row_id is null and voids.row_id is null
