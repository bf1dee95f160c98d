{{ config(enabled=is_enabled(), materialized='table') }}

-- What each code or range in a cell of episode_code or code_set means, or else what is wrong with
-- it. A cell is read as its writer meant, or not at all.
{%- set month = '(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)' %}
{%- set date = '^([0-9]{1,2}[-/ ]' ~ month ~ '.*|' ~ month ~ '[-/ ][0-9]+'
    ~ '|[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}( .*)?)$' %}

with items as (
    select
        systems.*,
        given.cell,
        given.item,
        given.problem,
        {{ replace_pattern(
            'given.item', ' +([Tt][Oo]|[Tt][Hh][Rr]([Uu]|[Oo][Uu][Gg][Hh])) +| *-[ -]*', '-'
        ) }} as dashed
    from {{ ref('episode_measures', 'stg_code_items') }} as given
    inner join {{ ref('episode_measures', 'code_systems') }} as systems
        on given.code_system = systems.code_system
),

-- A dash is no range in I50.-, in an APR-DRG with its severity, or in a drug's number or name.
spans as (
    select
        *,
        case
            when code_system like 'icd%' then {{ replace_pattern('dashed', '-$', '*') }}
            when code_system = 'apr-drg' and {{ has_pattern('dashed', '^[0-9]{2,3}-[1-4]$') }}
                then replace(dashed, '-', '.')
            else dashed
        end as span,
        code_system not in ('ndc', 'redbook_class', 'ingredient') as takes_ranges
    from items
),

ends as (
    select
        spans.*,
        numbers.n as side,
        case
            when not spans.takes_ranges then spans.item
            when spans.span like '%-%-%' then ''
            when spans.span like '%-%' then split_part(spans.span, '-', numbers.n)
            else spans.span
        end as typed
    from spans
    cross join {{ numbers(1, 2) }}
),

-- Every wildcard becomes one star. An ICD-10 procedure can really end in one X.
starred as (
    select
        *,
        upper(case
            when
                code_system = 'icd-10-pcs'
                and {{ has_pattern('typed', '^[0-9][a-z0-9]{5}x$') }}
                and typed not like '%xx'
                and {{ has_pattern('typed', '[a-wyz]') }}
                then typed
            when code_system = 'icd-10-pcs'
                then {{ replace_pattern('typed', '([*%x]+|XX+)$', '*') }}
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
            when code_system = 'bill_type' then {{ replace_pattern('code', '^0|[*]', '') }}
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
        problem,
        min(case when side = 1 then standard end) as code_from,
        min(case when side = 2 then standard end) as code_to,
        {{ any_true() }}(not {{ matches_column('code', 'form') }}) as is_misshapen
    from spelled
    group by code_system, cell, item, example, problem
)

select
    code_system,
    cell,
    item,
    code_from,
    code_to,
    coalesce(problem, case
        when is_misshapen and {{ has_pattern('upper(item)', date) }}
            then
                item || ' is a date, which a spreadsheet probably made of a range.'
                || ' Format the column as text, and type the range again'
        when
            is_misshapen
            or (code_system = 'icd-10-pcs' and left(code_from, 1) != left(code_to, 1))
            then
                '"' || item || '" is no code or range of ' || code_system
                || '. Write codes alone, as ' || example
                || ', with commas between them and a dash for a range'
        when left(code_from, cast(length(code_to) as integer)) > code_to
            then 'the range ' || item || ' ends before it starts'
    end) as problem
from ranges
