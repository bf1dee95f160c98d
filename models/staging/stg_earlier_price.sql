{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('earlier_price') }}
),

normalized as (
    select
        source.price_method,
        source.price_key,
        -- Read as text, since an amount would be rounded to four places.
        case
            when {{ has_pattern('source.rate', '^[0-9]{1,14}([.][0-9]*)?([eE][-+]?[0-9]{1,2})?$') }}
                then {{ to_double('source.rate') }}
        end as rate,
        {{ to_integer('source.price_year') }} as price_year,
        source.unit,
        {{ to_integer('source.claims') }} as claims,
        source.drg_code_type,
        {{ standard_drg('source.drg_code_type', 'source.drg_code') }} as drg_code,
        source.adsc,
        source.los_group,
        source.major_surgery_flag,
        methods.event_type,
        source.unreadable_column
    from source
    left join {{ ref('episode_measures', 'price_methods') }} as methods
        on source.price_method = methods.price_method
),

checked as (
    select
        *,
        case
            when event_type is null then 'unknown_price_method'
            when
                event_type || ' ' || unit not in (
                    'line unit', 'line billed_unit', 'fill day', 'fill quantity', 'stay day',
                    'stay case'
                )
                then 'unknown_unit'
        end as fault
    from normalized
)

{{ one_row_per_key(
    'checked',
    key=['price_method', 'price_key'],
    values=['rate', 'price_year'],
    optional_values=[
        'unit', 'claims', 'drg_code_type', 'drg_code', 'adsc', 'los_group', 'major_surgery_flag'
    ],
) }}
