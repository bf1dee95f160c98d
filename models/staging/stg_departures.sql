{{ config(enabled=is_enabled(), materialized='table') }}

-- A reading has no switch.
{%- set listed = ref('episode_measures', 'departure_list') %}

select
    *,
    kind = 'reading' or {{ is_chosen('departures', listed, 'departure_id', "kind = 'departure'") }}
        as is_in_force
from {{ listed }}
