{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('code_set') }}
),

bundled_codes as (
    {{ bundled_code_sets() }}
),

bundled_sets as (
    select distinct
        measure_id,
        code_set
    from bundled_codes
    union distinct
    select distinct
        measure_id,
        code_set
    from {{ ref('episode_measures', 'drug_sets') }}
    union distinct
    -- A table of release 0.3.0 may name this set. Its rows changed nothing then either.
    select
        'shared' as measure_id,
        'component' as code_set
),

faulty_cells as (
    select distinct
        code_system,
        cell
    from {{ ref('episode_measures', 'stg_code_cells') }}
    where problem is not null
),

normalized as (
    select
        lower(source.measure_id) as measure_id,
        lower(source.code_set) as code_set,
        {{ code_system_name('source.code_system') }} as code_system,
        source.code,
        lower(source.action) as action,
        source.note,
        bundled_sets.code_set is not null as is_known_set,
        faulty_cells.cell is null as is_readable,
        source.unreadable_column
    from source
    left join bundled_sets
        on lower(source.measure_id) = bundled_sets.measure_id
        and lower(source.code_set) = bundled_sets.code_set
    left join faulty_cells
        on {{ code_system_name('source.code_system') }} = faulty_cells.code_system
        and source.code = faulty_cells.cell
),

checked as (
    select
        *,
        case
            when not is_known_set then 'unknown_code_set'
            when
                code_system not in (
                    'icd-9-cm', 'icd-9-pcs', 'icd-10-cm', 'icd-10-pcs', 'hcpcs', 'modifier',
                    'revenue', 'bill_type', 'place_of_service', 'redbook_class', 'ndc'
                )
                then 'unknown_code_system'
            when not is_readable then 'not_a_code_or_range'
            when action not in ('add', 'remove') then 'unknown_action'
        end as fault
    from normalized
)

{{ one_row_per_key(
    'checked',
    key=['measure_id', 'code_set', 'code_system', 'code'],
    values=['action'],
    optional_values=['note'],
) }}
