{{ config(enabled=is_enabled()) }}

select
    price_method,
    price_key,
    drg_code_type,
    drg_code,
    adsc,
    los_group,
    major_surgery_flag,
    rate,
    claims,
    price_year,
    unit,
    is_from_earlier_run
from {{ ref('episode_measures', 'int_pricing__prices') }}
