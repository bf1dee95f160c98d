{{ config(enabled=is_enabled()) }}

with codes as (
    select * from {{ ref('episode_measures', 'int_codes__in_use') }}
),

listed as (
    select * from {{ ref('episode_measures', 'int_codes__listed') }}
),

hits as (
    select
        listed.measure_id,
        listed.code_set,
        codes.code_system,
        codes.code,
        listed.source_table,
        listed.last_year,
        listed.is_member,
        row_number() over (
            partition by listed.measure_id, listed.code_set, codes.code_system, codes.code
            order by
                listed.precedence asc, listed.last_year desc nulls first, listed.source_table asc
        ) as preference
    from codes
    inner join listed
        on codes.code_system = listed.code_system
        and {{ is_within('codes.code', 'listed.code_from', 'listed.code_to') }}
    where
        listed.covers_descendants
        or codes.code in (listed.code_from, listed.code_to)
        -- C6: 3150F is not in 31505-31579.
        or (
            listed.code_from != listed.code_to
            and length(codes.code) = length(listed.code_from)
            and {{ has_pattern('codes.code', '^.[0-9]+$') }}
        )
)

select
    measure_id,
    code_set,
    code_system,
    code,
    source_table,
    last_year
from hits
where preference = 1 and is_member
