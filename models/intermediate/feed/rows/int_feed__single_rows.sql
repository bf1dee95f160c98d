{{ config(enabled=is_enabled(), materialized='view') }}

-- The netted rows, each once.
select standing.*
from {{ ref('episode_measures', 'int_feed__netted_rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__equal_rows') }} as equal_rows
    on standing.row_id = equal_rows.row_id
where equal_rows.action is null
