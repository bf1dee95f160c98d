{{ config(enabled=is_enabled()) }}

-- Every listed code as a range. Where rows disagree, the lowest precedence number wins:
-- the user's removals, the user's additions, the bundled exceptions, the bundled codes.
-- A definition's rule is a code set, named by its id.
with bundled as (
    {{ bundled_code_sets() }}
),

cells as (
    select * from {{ ref('episode_measures', 'stg_code_cells') }}
),

listed as (
    select
        measure_id,
        code_set,
        code_system,
        {{ range_ends('code') }},
        source_table,
        last_year,
        case when is_exception then 3 else 4 end as precedence
    from bundled
    where
        departure is null or departure in (
            select departures.departure_id
            from {{ ref('episode_measures', 'stg_departures') }} as departures
            where departures.is_in_force
        )
    union all
    select
        changes.measure_id,
        changes.code_set,
        changes.code_system,
        cells.code_from,
        cells.code_to,
        'code_set' as source_table,
        null as last_year,
        case when changes.action = 'remove' then 1 else 2 end as precedence
    from {{ ref('episode_measures', 'stg_code_set') }} as changes
    inner join cells on changes.code_system = cells.code_system and changes.code = cells.cell
    where changes.left_out_reason is null
    union all
    select distinct
        codes.measure_id,
        codes.rule_id as code_set,
        codes.code_system,
        cells.code_from,
        cells.code_to,
        'episode_code' as source_table,
        cast(null as integer) as last_year,
        4 as precedence
    from {{ ref('episode_measures', 'stg_episode_code') }} as codes
    inner join {{ ref('episode_measures', 'int_codes__rules') }} as rules
        on codes.rule_id = rules.rule_id
    inner join cells on codes.code_system = cells.code_system and codes.code = cells.cell
)

select
    listed.*,
    {{ shared_start('listed.code_from', 'listed.code_to') }} as shared_start,
    coalesce(systems.covers_descendants, false) as covers_descendants,
    listed.precedence in (2, 4) as is_member
from listed
left join {{ ref('episode_measures', 'code_systems') }} as systems
    on listed.code_system = systems.code_system
