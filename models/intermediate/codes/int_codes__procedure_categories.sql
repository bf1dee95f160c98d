{{ config(enabled=is_enabled()) }}

-- The BETOS code of each procedure code in use, and the category of its professional lines (P6).
with codes as (
    select code as hcpcs_code from {{ ref('episode_measures', 'int_codes__in_use') }}
    where code_system = 'hcpcs'
),

user_map as (
    select * from {{ ref('episode_measures', 'stg_betos') }}
    where left_out_reason is null
),

bundled_map as (
    select * from {{ ref('episode_measures', 'betos_codes') }}
),

categories as (
    select * from {{ ref('episode_measures', 'betos_categories') }}
),

mapped as (
    select
        codes.hcpcs_code,
        coalesce(user_map.betos_code, bundled_map.betos_code) as betos_code
    from codes
    left join user_map on codes.hcpcs_code = user_map.hcpcs_code
    left join bundled_map on codes.hcpcs_code = bundled_map.hcpcs_code
)

select
    mapped.hcpcs_code,
    mapped.betos_code,
    coalesce(by_code.service_category, by_letter.service_category) as service_category
from mapped
left join categories as by_code on mapped.betos_code = by_code.betos_prefix
left join categories as by_letter on left(mapped.betos_code, 1) = by_letter.betos_prefix
