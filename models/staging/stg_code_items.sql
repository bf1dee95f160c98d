{{ config(enabled=is_enabled(), materialized='table') }}

-- The cells of codes in episode_code and code_set, split at their commas.
{{ refuse_too_many(ref('episode_measures', 'stg_episode_definition'), 'episode_definition', 200) }}
{{ refuse_too_many(ref('episode_measures', 'stg_episode_code'), 'episode_code', 50000) }}
{%- set most_in_a_cell = 200 %}

with cells as (
    select
        code_system,
        code as cell
    from {{ ref('episode_measures', 'stg_episode_code') }}
    union distinct
    select
        {{ code_system_name('code_system') }} as code_system,
        code as cell
    from ({{ read_input('code_set') }}) as own
),

-- One kind of dash, of space and of separator. 27,447 is one code that a spreadsheet formatted.
plain as (
    select
        *,
        case
            when code_system = 'hcpcs' and {{ has_pattern('cell', '^[0-9]{1,2}[, ][0-9]{3}$') }}
                then translate(cell, ', ', '')
            else translate(cell, '–—−‑;' || chr(10) || chr(13) || chr(9) || chr(160), '----,,,  ')
        end as plain_cell
    from cells
    where cell is not null
),

lists as (
    select
        *,
        {{ replace_pattern(replace_pattern('plain_cell', '^[ ,]+|[ ,]+$', ''), ' *,[ ,]*', ',') }}
            as item_list
    from plain
),

counted as (
    select
        *,
        length(item_list) - length(replace(item_list, ',', '')) + 1 as item_count
    from lists
)

select distinct
    counted.code_system,
    counted.cell,
    split_part(counted.item_list, ',', numbers.n) as item,
    case
        when counted.item_count > {{ most_in_a_cell }}
            then 'a cell may list {{ most_in_a_cell }} codes at most'
    end as problem
from counted
inner join {{ numbers(1, most_in_a_cell) }} on counted.item_count >= numbers.n
