{{ config(enabled=is_enabled()) }}

select
    provider_id as practice_id,
    {{ outcome_columns() }}
from {{ ref('episode_measures', 'int_providers__outcomes') }}
where rated_as = 'practice'
