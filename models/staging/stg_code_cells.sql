{{ config(enabled=is_enabled(), materialized='table') }}

-- What each cell of codes in episode_code and code_set means: one row for each code or range in
-- it, or else what is wrong with it. A cell is read as its writer meant, or not at all.
{%- set most_in_a_cell = 200 %}
{%- set month = '(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)' %}
{{ refuse_too_many(ref('episode_measures', 'stg_episode_definition'), 'episode_definition', 200) }}
{{ refuse_too_many(ref('episode_measures', 'stg_episode_code'), 'episode_code', 50000) }}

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
        systems.*,
        cells.cell,
        case
            when cells.code_system = 'hcpcs' and {{ has_pattern('cells.cell', '^[0-9]{1,2}[, ][0-9]{3}$') }}
                then translate(cells.cell, ', ', '')
            else translate(
                cells.cell,
                '–—−‑;' || chr(10) || chr(13) || chr(9) || chr(160),
                '----,,,  '
            )
        end as cell_text
    from cells
    inner join {{ ref('episode_measures', 'code_systems') }} as systems on cells.code_system = systems.code_system
    where cells.cell is not null
),

lists as (
    select
        *,
        {{ replace_pattern(
            replace_pattern('cell_text', '^[ ,]+|[ ,]+$', ''), ' *,[ ,]*', ','
        ) }} as list
    from plain
),

counted as (
    select
        *,
        length(list) - length(replace(list, ',', '')) + 1 as items
    from lists
),

items as (
    select
        counted.*,
        split_part(counted.list, ',', numbers.n) as item,
        {{ replace_pattern(
            "split_part(counted.list, ',', numbers.n)",
            ' +([Tt][Oo]|[Tt][Hh][Rr]([Uu]|[Oo][Uu][Gg][Hh])) +| *-[ -]*', '-',
        ) }} as dashed
    from counted
    inner join {{ numbers(1, most_in_a_cell) }} on counted.items >= numbers.n
),

-- A dash is no range in I50.-, in an APR-DRG with its severity, or in a drug's number or name.
spans as (
    select
        *,
        case
            when code_system like 'icd%' then {{ replace_pattern('dashed', '-$', '*') }}
            when code_system = 'apr-drg' and {{ has_pattern('dashed', '^[0-9]{2,3}-[1-4]$') }}
                then replace(dashed, '-', '.')
            when code_system in ('ndc', 'redbook_class', 'ingredient') then replace(item, '-', '~')
            else dashed
        end as span
    from items
),

ends as (
    select
        spans.*,
        numbers.n as side,
        replace(case
            when spans.span like '%-%' then split_part(spans.span, '-', numbers.n) else spans.span
        end, '~', '-') as typed
    from spans
    cross join {{ numbers(1, 2) }}
),

-- Every wildcard becomes one star. An ICD-10 procedure can really end in one X.
starred as (
    select
        *,
        upper(case
            when code_system = 'icd-10-pcs' and {{ has_pattern('typed', '^[0-9a-z]{6}x$') }}
                and {{ has_pattern('typed', '[a-wyz]') }} then typed
            when code_system = 'icd-10-pcs' then {{ replace_pattern('typed', '([*%x]+|XX+)$', '*') }}
            when {{ has_pattern('typed', '^[0-9]{4,}[.]0$') }} then {{ whole_code('typed') }}
            when code_system like 'icd%' or code_system in ('revenue', 'bill_type')
                then {{ replace_pattern(
                    replace_pattern('typed', ' *[.] *', '.'), '[.]?[*%xX]+$|[.]$', '*'
                ) }}
            else {{ whole_code('typed') }}
        end) as code
    from ends
),

spelled as (
    select
        *,
        case
            when code_system = 'ingredient' then {{ plain_words('code') }}
            when code_system = 'ndc' then {{ ndc_code('code') }}
            when code_system = 'apr-drg' then {{ standard_drg('code_system', 'code') }}
            when code_system = 'bill_type' then translate(ltrim(code, '0'), '*', '')
            when code not like '%*' and width is not null then {{ padded_code('code', 'width') }}
            when code_system = 'revenue' and code not like '0%' and length(typed) < 4
                then '0' || translate(code, '*', '')
            else translate(code, '*. ', '')
        end as standard
    from starred
),

ranges as (
    select
        code_system,
        cell,
        item,
        example,
        items,
        min(case when side = 1 then standard end) as code_from,
        min(case when side = 2 then standard end) as code_to,
        {{ any_true() }}(span like '%-%-%' or not {{ matches_column('code', 'form') }}) as is_misshapen
    from spelled
    group by code_system, cell, item, example, items
)

select
    code_system,
    cell,
    item,
    code_from,
    code_to,
    case
        when items > {{ most_in_a_cell }} then 'a cell may list {{ most_in_a_cell }} codes at most'
        when is_misshapen and {{ has_pattern(
            'upper(item)',
            '^([0-9]{1,2}[-/ ]' ~ month ~ '.*|' ~ month ~ '[-/ ][0-9]+|[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}( .*)?)$',
        ) }}
            then
                item || ' is a date, which a spreadsheet probably made of a range.'
                || ' Format the column as text, and type the range again'
        when
            is_misshapen
            or (code_system = 'icd-10-pcs' and left(code_from, 1) != left(code_to, 1))
            then
                '"' || item || '" is no code or range of ' || code_system || '. Write codes alone, as '
                || example || ', with commas between them and a dash for a range'
        when left(code_from, cast(length(code_to) as integer)) > code_to
            then 'the range ' || item || ' ends before it starts'
    end as problem
from ranges
