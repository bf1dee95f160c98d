{{ config(enabled=is_enabled()) }}

select
    provider_id as practice_id,
    {{ summary_columns() }}
from {{ ref('episode_measures', 'int_providers__statistics') }}
where rated_as = 'practice'
