-- depends_on: {{ ref('episode_measures', 'int_claims__settings') }}
select
    table_name,
    row_key,
    reason
from {{ ref('episode_measures', 'int_quality__left_out_rows') }}
where is_rejected
