{{ config(enabled=is_enabled(), materialized='table') }}

-- The user's definitions and those that we ship, each with what is wrong with it.
{%- set days = ['days_before', 'days_after', 'lookback_days', 'max_anchor_days', 'max_gap_days'] %}
{%- set numbers = days + ['min_age', 'max_age', 'min_visits'] %}

with given as (
    select
        measure_id,
        title,
        coalesce(lower(anchor), 'event') as anchor,
        {{ numbers | join(', ') }},
        lower(payer_type) as payer_type,
        lower(counts) as counts,
        with_pharmacy,
        lower(attributed_to) as attributed_to,
        adjust_for_trigger,
        unreadable_column,
        false as is_shipped
    from ({{ read_input('episode_definition') }}) as own
    union all
    select
        measure_id,
        title,
        'event' as anchor,
        {%- for column in numbers %}
        {{ to_money(column) }} as {{ column }},
        {%- endfor %}
        null as payer_type,
        counts,
        with_pharmacy = 'yes' as with_pharmacy,
        attributed_to,
        true as adjust_for_trigger,
        null as unreadable_column,
        true as is_shipped
    from {{ ref('episode_measures', 'bundle_definition') }}
)

select
    measure_id,
    coalesce(title, measure_id) as title,
    anchor,
    coalesce({{ to_integer('days_before') }}, 0) as days_before,
    coalesce({{ to_integer('days_after') }}, case when anchor = 'year' then 0 else 30 end)
        as days_after,
    coalesce({{ to_integer('lookback_days') }}, 180) as lookback_days,
    coalesce({{ to_integer('max_gap_days') }}, 0) as max_gap_days,
    coalesce({{ to_integer('min_visits') }}, 2) as min_visits,
    {%- for column in ['min_age', 'max_age', 'max_anchor_days'] %}
    {{ to_integer(column) }} as {{ column }},
    {%- endfor %}
    {{ replace_pattern('payer_type', ' *[,;][ ,;]*', ',') }} as payer_types,
    coalesce(counts, 'all') = 'all' as counts_all,
    coalesce(with_pharmacy, false) as with_pharmacy,
    coalesce(attributed_to = 'physician', anchor = 'year') as goes_to_physician,
    coalesce(adjust_for_trigger, true) and anchor != 'year' as adjusts_for_trigger,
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
        when not coalesce({{ has_pattern('measure_id', '^[a-z0-9_]{1,200}$') }}, false)
            then 'measure_id must be made of lower-case letters, digits and _, 200 at most'
        when
            measure_id in ({{ quoted_list(all_measures()) }})
            or (not is_shipped and count(*) over (partition by measure_id) > 1)
            then 'another measure has this id'
        when measure_id in ('shared', 'defined', 'index', 'none')
            then 'this id has a meaning of its own, so choose another'
        {%- for column in numbers %}
        {%- set least = 1 if column == 'min_visits' else 0 %}
        {%- set most = 730 if column in days else 150 %}
        when
            {{ column }} != floor({{ column }})
            or {{ column }} not between {{ least }} and {{ most }}
            then '{{ column }} must be a whole number from {{ least }} to {{ most }}'
        {%- endfor %}
        when min_age > max_age then 'min_age is above max_age'
        when anchor not in ('event', 'year') then 'anchor must be event or year'
        when counts not in ('all', 'related') then 'counts must be all or related'
        when attributed_to not in ('facility', 'physician')
            then 'attributed_to must be facility or physician'
        when anchor = 'year' and coalesce(days_before, days_after, max_anchor_days) is not null
            then 'a year is its own window, with no days_before, days_after or max_anchor_days'
        when anchor = 'year' and attributed_to = 'facility'
            then 'a year goes to a physician, so attributed_to cannot be facility'
        when anchor = 'event' and min_visits is not null
            then 'min_visits is for a year, so leave it blank or set anchor to year'
    end as problem
from given
