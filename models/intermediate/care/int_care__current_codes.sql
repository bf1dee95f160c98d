{{ config(enabled=is_enabled(), materialized='view') }}

-- A retired code stops counting once its number has been given to something else (T2).
with matches as (
    select * from {{ ref('episode_measures', 'int_codes__matches') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select matches.*
from matches
cross join settings
where matches.last_year is null or matches.last_year >= extract(year from settings.measurement_end)
