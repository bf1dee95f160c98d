{{ config(enabled=is_enabled()) }}

select
    provider_id as practice_id,
    sort_order,
    {{ driver_columns() }}
from {{ ref('episode_measures', 'int_services__category_drivers') }}
where rated_as = 'practice'
