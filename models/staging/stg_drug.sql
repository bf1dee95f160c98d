{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('drug') }}
),

normalized as (
    select
        {{ ndc_code('ndc_code') }} as ndc_code,
        lower(generic_name) as generic_name,
        lower(route) as route,
        drug_name,
        therapeutic_class,
        {{ padded_code('redbook_class', 1) }} as redbook_class,
        unreadable_column
    from source
),

checked as (
    select
        *,
        case
            when generic_name is null and drug_name is null then 'missing_generic_name'
        end as fault
    from normalized
)

{{ one_row_per_key(
    'checked',
    key=['ndc_code'],
    optional_values=['generic_name', 'route', 'therapeutic_class', 'redbook_class', 'drug_name'],
) }}
