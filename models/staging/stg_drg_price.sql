{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('drg_price') }}
),

typed as (
    select
        *,
        coalesce({{ drg_type('drg_code_type') }}, 'ms-drg') as drg_type
    from source
),

normalized as (
    select
        drg_type as drg_code_type,
        {{ standard_drg('drg_type', 'drg_code') }} as drg_code,
        {{ to_integer('price_year') }} as price_year,
        per_diem,
        case_rate,
        unreadable_column
    from typed
),

checked as (
    select
        *,
        case
            when per_diem is null and case_rate is null then 'missing_per_diem'
            when per_diem <= 0 then 'per_diem_not_above_zero'
            when case_rate <= 0 then 'case_rate_not_above_zero'
            when
                not {{ has_pattern('drg_code', '^[0-9A-Z]{3,4}(-[1-4])?$') }}
                or (
                    drg_code_type in ('ms-drg', 'apr-drg')
                    and length(split_part(drg_code, '-', 1)) > 3
                )
                then 'not_one_code'
        end as fault
    from normalized
)

{{ one_row_per_key(
    'checked',
    key=['drg_code_type', 'drg_code', 'price_year'],
    optional_values=['per_diem', 'case_rate'],
) }}
