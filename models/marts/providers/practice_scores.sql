{{ config(enabled=is_enabled()) }}

select
    practice_name,
    physicians,
    {{ score_columns() }}
from {{ ref('episode_measures', 'int_providers__scores') }}
where rated_as = 'practice'
