{{ config(enabled=is_enabled()) }}

-- Rows in = rows used + rows rejected + rows cancelled, for each input table.
select *
from {{ ref('episode_measures', 'int_counts__row_counts') }}
where rows_in != rows_used + rows_rejected + rows_cancelled
