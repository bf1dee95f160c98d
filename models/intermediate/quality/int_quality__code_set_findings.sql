{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Each code of the user's code_set. Taking out one that we added is no change to the text.
with bundled as (
    {{ bundled_code_sets() }}
),

additions as (
    select
        measure_id,
        code_set,
        code_system,
        {{ range_ends('code') }}
    from bundled
    where departure is not null and not is_exception
),

changes as (
    select
        given.*,
        cells.item,
        cells.code_from,
        cells.code_to
    from {{ ref('episode_measures', 'stg_code_set') }} as given
    inner join {{ ref('episode_measures', 'stg_code_cells') }} as cells
        on given.code_system = cells.code_system and given.code = cells.cell
    where given.left_out_reason is null
),

judged as (
    select
        changes.row_key,
        changes.measure_id || '.' || changes.code_set || ': ' || changes.action || ' '
        || changes.code_system || ' ' || changes.item as subject,
        changes.note,
        count(additions.code_set) > 0 as is_ours
    from changes
    left join additions
        on changes.action = 'remove'
        and changes.measure_id = additions.measure_id
        and changes.code_set = additions.code_set
        and changes.code_system = additions.code_system
        and {{ is_within('changes.code_from', 'additions.code_from', 'additions.code_to') }}
        and {{ is_within('changes.code_to', 'additions.code_from', 'additions.code_to') }}
    group by
        changes.row_key, changes.measure_id, changes.code_set, changes.action, changes.code_system,
        changes.item, changes.note
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    case when is_ours then 'code_set_change:ours' else 'code_set_change' end as finding,
    subject,
    true as is_warning,
    1 as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    note as detail
from judged
