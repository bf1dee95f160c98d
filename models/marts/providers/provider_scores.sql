{{ config(enabled=is_enabled()) }}

select
    provider_id,
    provider_name,
    provider_kind,
    specialty,
    {{ score_columns() }}
from {{ ref('episode_measures', 'int_providers__scores') }}
where rated_as = 'provider'
