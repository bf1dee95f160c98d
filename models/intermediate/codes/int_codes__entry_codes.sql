{{ config(enabled=is_enabled()) }}

-- A table of its own, so that a planner knows how small it is when it joins it to all claims.
with entry_sets as (
    select * from {{ ref('episode_measures', 'entry_code_sets') }}
    union all
    select
        measure_id,
        rule_id as code_set,
        null as max_age,
        code_system != 'hcpcs' and coalesce(setting, 'stay') = 'stay' as is_facility_only,
        false as is_in_year_only
    from {{ ref('episode_measures', 'int_codes__rules') }}
    where role = 'trigger'
)

select distinct
    matches.measure_id,
    matches.code_set,
    matches.code,
    entry_sets.max_age,
    coalesce(entry_sets.is_facility_only, false) as is_facility_only,
    coalesce(entry_sets.is_in_year_only, false) as is_in_year_only,
    case
        when matches.code_system like 'icd%' then split_part(matches.code_system, '-', 3)
        when matches.code_system like '%-drg' then 'drg'
        else matches.code_system
    end as code_system
from {{ ref('episode_measures', 'int_codes__matches') }} as matches
left join entry_sets
    on matches.measure_id = entry_sets.measure_id and matches.code_set = entry_sets.code_set
where
    entry_sets.code_set is not null
    or (matches.measure_id = 'shared' and matches.code_set in ('birth', 'perinatal', 'delivery'))
