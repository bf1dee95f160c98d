{{ config(enabled=is_enabled()) }}

select
    provider_id,
    {{ outcome_columns() }}
from {{ ref('episode_measures', 'int_providers__outcomes') }}
where rated_as = 'provider'
