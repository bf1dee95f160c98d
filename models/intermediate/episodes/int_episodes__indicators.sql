{{ config(enabled=is_enabled(), materialized='view') }}

-- Each measure's indicators, as reports name them. A definition's own take the place of ours of the
-- same name. We cannot know how private they are, so their small counts are hidden.
with own as (
    select
        measure_id,
        name as indicator,
        coalesce(max(better), 'neither') as better
    from {{ ref('episode_measures', 'int_codes__rules') }}
    where role = 'outcome'
    group by measure_id, name
)

select
    measure_id,
    indicator,
    cast(10 + row_number() over (partition by measure_id order by indicator) as integer)
        as sort_order,
    upper(left(indicator, 1)) || replace(substr(indicator, 2), '_', ' ') as label,
    better,
    true as is_acute_event
from own
union all
select
    measures.measure_id,
    listed.indicator,
    listed.sort_order,
    listed.label,
    listed.better,
    listed.is_acute_event
from {{ ref('episode_measures', 'int_episodes__measures') }} as measures
inner join {{ ref('episode_measures', 'outcome_indicators') }} as listed
    on measures.indicator_set = listed.measure_id
left join own on measures.measure_id = own.measure_id and listed.indicator = own.indicator
where own.indicator is null
