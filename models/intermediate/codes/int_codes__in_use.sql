{{ config(enabled=is_enabled()) }}

-- The distinct codes on the claims, so that ranges are matched once and later joins are equalities.
-- An ICD code is listed under both versions, which saves working out each line's here.
with codes as (
    select distinct
        case
            when column_name like '%_code_type' then null
            when column_name like 'diagnosis_code%' then 'cm'
            when column_name like 'procedure_code%' then 'pcs'
            when column_name like 'hcpcs_modifier%' then 'modifier'
            when column_name = 'hcpcs_code' then 'hcpcs'
            when column_name = 'revenue_center_code' then 'revenue'
            when column_name = 'bill_type_code' then 'bill_type'
            when column_name = 'place_of_service_code' then 'place_of_service'
            when column_name = 'discharge_disposition_code' then 'discharge_status'
        end as code_system,
        standard as code
    from {{ ref('episode_measures', 'stg_spellings') }}
    where standard is not null
)

select
    'icd-' || {{ to_text('numbers.n') }} || '-' || codes.code_system as code_system,
    codes.code
from codes
cross join {{ numbers(9, 10) }}
where codes.code_system in ('cm', 'pcs')
union all
select distinct
    drg_code_type as code_system,
    drg_code as code
from {{ ref('episode_measures', 'stg_medical_claim') }}
where drg_code is not null
union all
select
    code_system,
    code
from codes
where code_system not in ('cm', 'pcs')
