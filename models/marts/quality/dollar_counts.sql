{{ config(enabled=is_enabled()) }}

-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select
    table_name,
    step,
    action,
    rule,
    description,
    row_count as {{ reserved_name('rows') }},
    payments,
    is_total
from {{ ref('episode_measures', 'int_counts__dollar_counts') }}
