{{ config(enabled=is_enabled()) }}

-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select
    table_name,
    row_key,
    reason
from {{ ref('episode_measures', 'int_counts__left_out_rows') }}
where is_rejected
