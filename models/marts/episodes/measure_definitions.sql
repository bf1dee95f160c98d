{{ config(enabled=is_enabled()) }}

select
    measure_id,
    title,
    provider_kind,
    short_title,
    inclusion,
    is_defined,
    is_shipped,
    anchor
from {{ ref('episode_measures', 'int_episodes__measures') }}
