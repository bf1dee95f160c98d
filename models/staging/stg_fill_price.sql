{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('fill_price') }}
),

normalized as (
    select
        {{ ndc_code('ndc_code') }} as ndc_code,
        {{ to_integer('price_year') }} as price_year,
        unit_price,
        lower(unit) as unit,
        unreadable_column
    from source
),

{{ one_row_per_key(
    ['ndc_code', 'price_year'],
    ['unit', 'unit_price'],
    checks={
        'not_a_whole_ndc': 'length(ndc_code) != 11',
        'unknown_unit': "unit not in ('day', 'quantity')",
        'unit_price_not_above_zero': 'unit_price <= 0',
    },
) }}
