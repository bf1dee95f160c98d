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

checked as (
    select
        *,
        case
            when unit_price <= 0 then 'unit_price_not_above_zero'
            when side not in ('', 'facility', 'professional') then 'unknown_side'
            when not {{ is_one_code('hcpcs_code || modifier') }} then 'not_one_code'
        end as fault
    from normalized
)

{{ one_row_per_key(
    'checked',
    key=['hcpcs_code', 'modifier', 'side', 'price_year'],
    values=['unit_price'],
) }}
