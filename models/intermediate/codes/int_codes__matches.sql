{{ config(enabled=is_enabled()) }}

-- The sets that each code in use is in. C6: an APR-DRG that is listed with its severity wins.
with hits as (
    select
        *,
        row_number() over (
            partition by measure_id, code_set, code_system, code
            order by
                precedence asc, last_year desc nulls first, source_table asc, length(code_from) desc
        ) as preference
    from {{ ref('episode_measures', 'int_codes__hits') }}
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
