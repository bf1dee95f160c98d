{{ config(enabled=is_enabled(), materialized='table') }}

-- The user's definitions and those that we ship, each with what is wrong with it.
{%- set days = ['days_before', 'days_after', 'lookback_days', 'max_anchor_days'] %}
{%- set numbers = days + ['min_age', 'max_age'] %}

with given as (
    select
        measure_id,
        title,
        {{ numbers | join(', ') }},
        lower(counts) as counts,
        with_pharmacy,
        lower(attributed_to) as attributed_to,
        unreadable_column,
        false as is_shipped
    from ({{ read_input('episode_definition') }}) as own
    union all
    select
        measure_id,
        title,
        {%- for column in numbers %}
        {{ to_money(column) }} as {{ column }},
        {%- endfor %}
        counts,
        with_pharmacy = 'yes' as with_pharmacy,
        attributed_to,
        null as unreadable_column,
        true as is_shipped
    from {{ ref('episode_measures', 'bundle_definition') }}
)

select
    measure_id,
    coalesce(title, measure_id) as title,
    {%- for column, default in {'days_before': 0, 'days_after': 30, 'lookback_days': 180}.items() %}
    coalesce({{ to_integer(column) }}, {{ default }}) as {{ column }},
    {%- endfor %}
    {%- for column in ['min_age', 'max_age', 'max_anchor_days'] %}
    {{ to_integer(column) }} as {{ column }},
    {%- endfor %}
    coalesce(counts, 'all') = 'all' as counts_all,
    coalesce(with_pharmacy, false) as with_pharmacy,
    coalesce(attributed_to, 'facility') = 'physician' as goes_to_physician,
    is_shipped,
    {%- set chosen = names_chosen('measures') %}
    {%- if chosen is none %}
    not is_shipped as is_built,
    {%- else %}
    position(' ' || measure_id || ' ' in {{ quoted(' ' ~ chosen | join(' ') ~ ' ') }}) > 0
        as is_built,
    {%- endif %}
    case
        when unreadable_column is not null then 'its ' || unreadable_column || ' cannot be read'
        when not coalesce({{ has_pattern('measure_id', '^[a-z0-9_]+$') }}, false)
            then 'measure_id must be made of lower-case letters, digits and _'
        when
            measure_id in ('shared', 'defined', {{ quoted_list(all_measures()) }})
            or (not is_shipped and count(*) over (partition by measure_id) > 1)
            then 'another measure has this id'
        {%- for column in numbers %}
        {%- set most = 730 if column in days else 150 %}
        when {{ column }} != floor({{ column }}) or {{ column }} not between 0 and {{ most }}
            then '{{ column }} must be a whole number from 0 to {{ most }}'
        {%- endfor %}
        when min_age > max_age then 'min_age is above max_age'
        when counts not in ('all', 'related') then 'counts must be all or related'
        when attributed_to not in ('facility', 'physician')
            then 'attributed_to must be facility or physician'
    end as problem
from given
