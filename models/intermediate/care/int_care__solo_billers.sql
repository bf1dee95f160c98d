{{ config(enabled=is_enabled()) }}

-- C14: a billing id stands for a physician unless, on any line, it bills for a different rendering
-- provider or as a facility.
with totals as (
    select * from {{ ref('episode_measures', 'int_care__provider_totals') }}
)

select billing_npi from totals
where billing_npi is not null and rendering_npi is null
except
select billing_npi from totals
where claim_type = 'institutional' or rendering_npi != billing_npi
except
select facility_id as billing_npi from totals
where claim_type = 'institutional'
