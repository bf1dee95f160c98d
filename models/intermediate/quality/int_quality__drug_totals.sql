{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Each drug's fills and dollars, and what keeps it from being classed.
with totals as (
    select
        drug_key,
        sum(fills) as fills,
        sum(payment) as payment
    from {{ ref('episode_measures', 'int_counts__fill_totals') }}
    group by drug_key
),

drugs as (
    select * from {{ ref('episode_measures', 'int_codes__drugs') }}
),

open_routes as (
    select distinct
        generic_name,
        routes
    from {{ ref('episode_measures', 'int_codes__ingredient_matches') }}
    where not is_certain
)

select
    totals.*,
    coalesce(drugs.ndc_code, drugs.drug_name, '(none)') as subject,
    drugs.drug_name,
    drugs.routes,
    case
        when drugs.generic_name is null then 'unknown_ndc'
        when open_routes.routes is not null then 'open_drug_route'
        when drugs.is_classed_by_name then 'classed_by_name'
    end as finding
from totals
left join drugs on totals.drug_key = drugs.drug_key
left join open_routes
    on drugs.generic_name = open_routes.generic_name and drugs.routes = open_routes.routes
