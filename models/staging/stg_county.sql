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

{{ one_row_per_key(
    ['county_fips'],
    optional_values=['urban_influence_code', 'poverty_percent'],
    checks={'impossible_poverty_percent': 'poverty_percent not between 0 and 100'},
) }}
