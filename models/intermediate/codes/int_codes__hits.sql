{{ config(enabled=is_enabled(), materialized='view') }}

-- Each code in use with each listed code or range that takes it in (C5, C6).
with codes as (
    select distinct
        in_use.code_system,
        in_use.code,
        left(in_use.code, numbers.n) as code_start
    from {{ ref('episode_measures', 'int_codes__in_use') }} as in_use
    cross join {{ numbers(0, 5) }}
)

select
    listed.*,
    codes.code
from codes
inner join {{ ref('episode_measures', 'int_codes__listed') }} as listed
    on codes.code_system = listed.code_system
    and codes.code_start = listed.shared_start
    and {{ is_within('codes.code', 'listed.code_from', 'listed.code_to') }}
where
    listed.covers_descendants
    or codes.code in (listed.code_from, listed.code_to)
    -- 3150F is not in 31505-31579.
    or (
        listed.code_from != listed.code_to
        and length(codes.code) = length(listed.code_from)
        and {{ has_pattern('codes.code', '^.[0-9]+$') }}
    )
