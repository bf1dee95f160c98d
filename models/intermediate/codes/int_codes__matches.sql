{{ config(enabled=is_enabled()) }}

-- The sets that each code in use is in. C6: an APR-DRG that is listed with its severity wins.
with all_hits as (
    select
        measure_id,
        code_set,
        code_system,
        code,
        code_from,
        source_table,
        last_year,
        precedence,
        is_member
    from {{ ref('episode_measures', 'int_codes__hits') }}
    union all
    select
        'shared' as measure_id,
        patterns.code_set,
        in_use.code_system,
        in_use.code,
        in_use.code as code_from,
        'Section 3' as source_table,
        null as last_year,
        4 as precedence,
        true as is_member
    from {{ ref('episode_measures', 'int_codes__in_use') }} as in_use
    inner join {{ ref('episode_measures', 'code_patterns') }} as patterns
        on {{ matches_column('in_use.code', 'patterns.pattern') }}
    where in_use.code_system = 'hcpcs'
),

hits as (
    select
        *,
        row_number() over (
            partition by measure_id, code_set, code_system, code
            order by
                precedence asc, last_year desc nulls first, source_table asc, length(code_from) desc
        ) as preference
    from all_hits
)

select
    measure_id,
    code_set,
    code_system,
    code,
    source_table,
    last_year,
    code_system = 'apr-drg' and code_from like '%-%' as names_severity
from hits
where preference = 1 and is_member
