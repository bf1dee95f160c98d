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

checked as (
    select
        *,
        case
            when length(ndc_code) != 11 then 'not_a_whole_ndc'
            when unit not in ('day', 'quantity') then 'unknown_unit'
            when unit_price <= 0 then 'unit_price_not_above_zero'
        end as fault
    from normalized
)

{{ one_row_per_key('checked', key=['ndc_code', 'price_year'], values=['unit', 'unit_price']) }}
