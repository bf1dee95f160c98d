{{ config(enabled=is_enabled()) }}

-- Every listed code as a range. Where rows disagree, the lowest precedence number wins:
-- the user's removals, the user's additions, the bundled exceptions, the bundled codes.
with bundled as (
    {{ bundled_code_sets() }}
),

listed as (
    select
        measure_id,
        code_set,
        code_system,
        code,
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
        measure_id,
        code_set,
        code_system,
        code,
        'code_set' as source_table,
        null as last_year,
        case when action = 'remove' then 1 else 2 end as precedence
    from {{ ref('episode_measures', 'stg_code_set') }}
    where left_out_reason is null
    union all
    select
        measure_id,
        code_set,
        code_system,
        code,
        'episode_code' as source_table,
        null as last_year,
        4 as precedence
    from {{ ref('episode_measures', 'stg_episode_code') }}
    where code_system != 'ingredient' and measure_id in (
        select definitions.measure_id
        from {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        where definitions.is_built
    )
),

spelled as (
    select
        measure_id,
        code_set,
        code_system,
        -- In a revenue code or bill type, X can only mean any digit.
        case
            when code_system in ('revenue', 'bill_type', 'icd-9-cm', 'icd-9-pcs') then lower(code)
            when code_system = 'ndc' then {{ ndc_code('code') }}
            else code
        end as code,
        source_table,
        last_year,
        precedence
    from listed
),

widths as (
    select
        *,
        -- Codes of a fixed width get back their leading zeros; an x counts as a digit.
        case code_system
            when 'hcpcs' then 5
            when 'revenue' then 4
            when 'bill_type' then 3
            when 'place_of_service' then 2
            when 'ms-drg' then 3
            when 'apr-drg' then 3
        end as width,
        {{ range_end('code', 1) }} as first_code,
        {{ range_end('code', 2) }} as last_code
    from spelled
)

select
    measure_id,
    code_set,
    code_system,
    {%- for side, name in {'first_code': 'code_from', 'last_code': 'code_to'}.items() %}
    {{ without_wildcard(
        "coalesce(right(repeat('0', 5) || " ~ side ~ ', width), ' ~ side ~ ')'
    ) }} as {{ name }},
    {%- endfor %}
    code_system like 'icd%' or code_system in ('revenue', 'bill_type', 'ndc') as covers_descendants,
    source_table,
    last_year,
    precedence,
    precedence in (2, 4) as is_member
from widths
