{{ config(enabled=is_enabled()) }}

-- The data's own per diem for each DRG with five stays or more, as the input table drg_price.
select
    drg_code_type,
    drg_code,
    price_year,
    rate as per_diem
from {{ ref('episode_measures', 'standard_prices') }}
where price_method = 'drg_average'
order by drg_code_type, drg_code
