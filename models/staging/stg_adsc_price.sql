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

checked as (
    select
        normalized.*,
        case
            when normalized.per_diem <= 0 then 'per_diem_not_above_zero'
            when los_groups.los_group is null then 'unknown_los_group'
        end as fault
    from normalized
    left join {{ ref('episode_measures', 'los_groups') }} as los_groups
        on normalized.los_group = los_groups.los_group
)

{{ one_row_per_key(
    'checked',
    key=['adsc', 'los_group', 'major_surgery_flag', 'price_year'],
    values=['per_diem'],
) }}
