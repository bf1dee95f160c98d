{{ config(enabled=is_enabled()) }}

-- D4: the strata that each stratum gives way to. A space separates two, unless a name has it.
with names as (
    select distinct
        measure_id,
        stratum
    from {{ ref('episode_measures', 'stg_episode_code') }}
    where role = 'trigger'
),

pieces as (
    select
        strata.measure_id,
        strata.stratum,
        trim(split_part(replace(strata.gives_way_to, ';', ','), ',', numbers.n)) as piece
    from {{ ref('episode_measures', 'stg_episode_stratum') }} as strata
    inner join {{ numbers(1, 100) }} on strata.gives_way_to is not null
),

words as (
    select
        pieces.measure_id,
        pieces.stratum,
        coalesce(
            names.stratum,
            split_part({{ replace_pattern('pieces.piece', ' +', ' ') }}, ' ', numbers.n)
        ) as successor
    from pieces
    left join names on pieces.measure_id = names.measure_id and pieces.piece = names.stratum
    inner join {{ numbers(1, 100) }} on pieces.piece != ''
)

select distinct
    words.*,
    names.stratum is not null as is_known
from words
left join names on words.measure_id = names.measure_id and words.successor = names.stratum
where words.successor != ''
