{{ config(enabled=is_enabled()) }}

-- Own-data per diem for each ADSC group of five or more stays, as the input table adsc_price.
select
    adsc,
    los_group,
    major_surgery_flag,
    price_year,
    rate as per_diem
from {{ ref('episode_measures', 'standard_prices') }}
where price_method = 'adsc_average'
order by adsc, los_group, major_surgery_flag
