{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('county') }}
),

normalized as (
    select
        {{ padded_code('county_fips', 5) }} as county_fips,
        {{ to_integer('urban_influence_code') }} as urban_influence_code,
        poverty_percent,
        unreadable_column
    from source
),

checked as (
    select
        *,
        case
            when poverty_percent not between 0 and 100 then 'impossible_poverty_percent'
        end as fault
    from normalized
)

{{ one_row_per_key(
    'checked',
    key=['county_fips'],
    optional_values=['urban_influence_code', 'poverty_percent'],
) }}
