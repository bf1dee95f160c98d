{{ config(enabled=is_enabled()) }}

-- Each drug on the claims with each name that it goes by: on its fills, or in the drug table.
with fills as (
    select * from {{ ref('episode_measures', 'stg_pharmacy_claim') }}
    where drug_key is not null
),

user_drugs as (
    select * from {{ ref('episode_measures', 'stg_drug') }}
    where left_out_reason is null and drug_name is not null
),

billed as (
    select
        drug_key,
        ndc_code,
        upper(drug_name) as drug_name,
        count(*) as fills
    from fills
    group by drug_key, ndc_code, upper(drug_name)
)

select * from billed
union all
select distinct
    billed.drug_key,
    billed.ndc_code,
    upper(user_drugs.drug_name) as drug_name,
    cast(null as bigint) as fills
from billed
inner join user_drugs on billed.ndc_code = user_drugs.ndc_code
union all
select distinct
    billed.drug_key,
    billed.ndc_code,
    upper(user_drugs.drug_name) as drug_name,
    cast(null as bigint) as fills
from billed
inner join user_drugs on left(billed.ndc_code, 9) = user_drugs.ndc_code
