{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('drg_price') }}
),

normalized as (
    select
        coalesce({{ drg_type('drg_code_type') }}, 'ms-drg') as drg_code_type,
        {{ padded_code('drg_code', 3) }} as drg_code,
        {{ to_integer('price_year') }} as price_year,
        per_diem,
        unreadable_column
    from source
),

{{ one_row_per_key(
    ['drg_code_type', 'drg_code', 'price_year'],
    ['per_diem'],
    checks={'per_diem_not_above_zero': 'per_diem <= 0'},
) }}
