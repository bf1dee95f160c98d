{{ config(enabled=is_enabled()) }}

select
    provider_id as practice_id,
    direction,
    code_rank,
    code_type,
    code_system,
    code,
    title,
    betos_code,
    {{ driver_columns() }}
from {{ ref('episode_measures', 'int_services__code_drivers') }}
where rated_as = 'practice'
