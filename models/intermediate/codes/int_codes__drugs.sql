{{ config(enabled=is_enabled()) }}

-- What each drug on the claims is. The user's package wins, then their product, then the bundled
-- list, then the drug's name.
with spellings as (
    select * from {{ ref('episode_measures', 'int_codes__drug_spellings') }}
),

names as (
    select * from {{ ref('episode_measures', 'int_codes__drug_names') }}
),

user_drugs as (
    select
        given.*,
        routes.route as known_route
    from {{ ref('episode_measures', 'stg_drug') }} as given
    left join {{ ref('episode_measures', 'drug_routes') }} as routes
        on given.route = routes.route_name
    where given.left_out_reason is null
),

products as (
    select * from {{ ref('episode_measures', 'ndc_products') }}
),

drugs as (
    select * from {{ ref('episode_measures', 'drugs') }}
),

-- Of an NDC's names: one that we can read, one that settles the route, the drug table's, and then
-- the commonest.
named as (
    select
        spellings.drug_key,
        spellings.ndc_code,
        spellings.drug_name,
        names.generic_name,
        names.therapeutic_class,
        names.routes,
        row_number() over (
            partition by spellings.drug_key
            order by
                spellings.drug_name is null,
                names.routes is null,
                names.routes like '% %',
                spellings.fills desc nulls first,
                spellings.drug_name asc
        ) as preference
    from spellings
    left join names on spellings.drug_name = names.drug_name
),

listed as (
    select
        named.*,
        coalesce(package.generic_name, product.generic_name, drugs.generic_name) as listed_name,
        coalesce(package.known_route, product.known_route, drugs.route) as listed_route,
        coalesce(package.therapeutic_class, product.therapeutic_class, drugs.therapeutic_class)
            as listed_class,
        coalesce(package.redbook_class, product.redbook_class) as redbook_class
    from named
    left join user_drugs as package on named.ndc_code = package.ndc_code
    left join user_drugs as product on left(named.ndc_code, 9) = product.ndc_code
    left join products on left(named.ndc_code, 9) = products.product_ndc
    left join drugs on products.drug_id = drugs.drug_id
    where named.preference = 1
)

select
    drug_key,
    ndc_code,
    drug_name,
    coalesce(listed_name, generic_name) as generic_name,
    listed_name is null and generic_name is not null as is_classed_by_name,
    coalesce(listed_route, routes) as routes,
    coalesce(listed_route, case when routes not like '% %' then routes end) as route,
    coalesce(listed_class, case when listed_name is null then therapeutic_class end)
        as therapeutic_class,
    redbook_class
from listed
