{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('adsc_price') }}
),

normalized as (
    select
        upper(adsc) as adsc,
        upper(los_group) as los_group,
        major_surgery_flag,
        {{ to_integer('price_year') }} as price_year,
        per_diem,
        unreadable_column
    from source
),

{{ one_row_per_key(
    ['adsc', 'los_group', 'major_surgery_flag', 'price_year'],
    ['per_diem'],
    checks={
        'per_diem_not_above_zero': 'per_diem <= 0',
        'unknown_los_group': 'not ' ~ is_among(
            'los_group',
            '(select los_group as code from ' ~ ref('episode_measures', 'los_groups') ~ ')'
        ),
    },
) }}
