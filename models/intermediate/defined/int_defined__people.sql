{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Who has a trigger code of any definition.
select distinct entrants.person_id
from {{ ref('episode_measures', 'int_care__entrants') }} as entrants
inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
    on entrants.measure_id = definitions.measure_id
