{{ config(enabled=is_enabled()) }}

select distinct
    measure_id,
    practice_id,
    provider_id
from {{ ref('episode_measures', 'episode_attributions') }}
where practice_id is not null
