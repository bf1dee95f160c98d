{{ config(enabled=is_enabled(), materialized='ephemeral') }}

select
    measure_id,
    title,
    provider_kind
from {{ ref('episode_measures', 'measures') }}
where {{ is_built('measure_id') }}
