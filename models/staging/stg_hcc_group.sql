{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('hcc_group') }}
),

normalized as (
    select
        lower(measure_id) as measure_id,
        {{ to_integer('hcc') }} as hcc,
        lower(hcc_group) as hcc_group,
        unreadable_column
    from source
),

measures as (
    select measure_id from {{ ref('episode_measures', 'measures') }}
    union distinct
    select measure_id from {{ ref('episode_measures', 'stg_episode_definition') }}
),

checked as (
    select
        normalized.*,
        case
            when measures.measure_id is null then 'unknown_measure_id'
            when hccs.hcc is null then 'unknown_hcc'
            when normalized.hcc_group not in ('include', 'test', 'exclude') then 'unknown_hcc_group'
        end as fault
    from normalized
    left join measures on normalized.measure_id = measures.measure_id
    left join {{ ref('episode_measures', 'hcc_labels') }} as hccs on normalized.hcc = hccs.hcc
)

{{ one_row_per_key('checked', key=['measure_id', 'hcc'], values=['hcc_group']) }}
