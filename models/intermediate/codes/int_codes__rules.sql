{{ config(enabled=is_enabled()) }}

-- The code sets of the definitions that are built, each with its role.
{%- set definitions = ref('episode_measures', 'stg_episode_definition') %}
{{ refuse_faulty_definitions(
    ref('episode_measures', 'int_codes__definition_problems'), definitions
) }}

select distinct
    codes.measure_id,
    codes.code_set,
    codes.role,
    codes.name,
    codes.code_system,
    codes.from_date,
    codes.to_date
from {{ ref('episode_measures', 'stg_episode_code') }} as codes
inner join {{ definitions }} as definitions on codes.measure_id = definitions.measure_id
where definitions.is_built
