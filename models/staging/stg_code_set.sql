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
),

normalized as (
    select
        lower(source.measure_id) as measure_id,
        lower(source.code_set) as code_set,
        case
            when lower(source.code_system) = 'cpt' then 'hcpcs' else lower(source.code_system)
        end as code_system,
        source.code,
        lower(source.action) as action,
        source.note,
        bundled_sets.code_set is not null as is_known_set,
        source.unreadable_column
    from source
    left join bundled_sets
        on lower(source.measure_id) = bundled_sets.measure_id
        and lower(source.code_set) = bundled_sets.code_set
),

{{ one_row_per_key(
    ['measure_id', 'code_set', 'code_system', 'code'],
    ['action'],
    ['note'],
    checks={
        'unknown_code_set': 'not is_known_set',
        'unknown_code_system': "code_system not in (
            'icd-9-cm', 'icd-9-pcs', 'icd-10-cm', 'icd-10-pcs', 'hcpcs', 'modifier', 'revenue',
            'bill_type', 'place_of_service', 'redbook_class', 'ndc'
        )",
        'unknown_action': "action not in ('add', 'remove')",
    },
) }}
