{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('line_price') }}
),

normalized as (
    select
        {{ padded_code('hcpcs_code', 5) }} as hcpcs_code,
        coalesce(upper(modifier), '') as modifier,
        coalesce(lower(side), '') as side,
        {{ to_integer('price_year') }} as price_year,
        unit_price,
        unreadable_column
    from source
),

{{ one_row_per_key(
    ['hcpcs_code', 'modifier', 'side', 'price_year'],
    ['unit_price'],
    checks={
        'unit_price_not_above_zero': 'unit_price <= 0',
        'unknown_side': "side not in ('', 'facility', 'professional')",
        'not_one_code': 'not ' ~ is_one_code('hcpcs_code || modifier'),
    },
) }}
