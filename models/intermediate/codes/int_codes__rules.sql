{{ config(enabled=is_enabled()) }}

-- The rules of the definitions that are built, with every blank filled. A blank end of the days is
-- the role's own: the look-back, the window, or the days after the anchor.
{%- set definitions = ref('episode_measures', 'stg_episode_definition') %}
{{ refuse_faulty_definitions(
    ref('episode_measures', 'int_codes__definition_problems'), definitions
) }}
{{ refuse_problems(ref('episode_measures', 'int_codes__contract_problems')) }}

select distinct
    codes.measure_id,
    codes.rule_id,
    codes.role,
    codes.name,
    codes.stratum,
    codes.code_system,
    codes.from_date,
    codes.to_date,
    coalesce(codes.from_day, case
        when codes.role in ('exclusion', 'risk') then -definitions.lookback_days
        when codes.role = 'outcome' and definitions.anchor = 'year' then 0
        when codes.role = 'outcome' then 1
        -- An unrelated stay may begin before the window.
        else -9999
    end) as from_day,
    coalesce(codes.to_day, case when codes.role = 'risk' then -1 else definitions.days_after end)
        as to_day,
    -- Null is any claim.
    {{ trigger_settings('codes', 'definitions') }} as setting,
    coalesce(
        codes.position = 'principal',
        codes.role = 'trigger' and codes.code_system like '%-cm' and definitions.anchor = 'event'
    ) as needs_principal,
    codes.better
from {{ ref('episode_measures', 'stg_episode_code') }} as codes
inner join {{ definitions }} as definitions on codes.measure_id = definitions.measure_id
where definitions.is_built
