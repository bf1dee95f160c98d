{{ config(enabled=is_enabled()) }}

-- The sets that a drug's ingredients are in, by a route that the drug may have (C11). The match is
-- certain when every such route counts.
{%- set words = "' ' || " ~ replace_pattern('lower(%s)', '[^a-z0-9]+', ' ') ~ " || ' '" %}

with drugs as (
    select distinct
        generic_name,
        routes,
        {{ words | format('generic_name') }} as words
    from {{ ref('episode_measures', 'int_codes__drugs') }}
),

routes as (
    select distinct route from {{ ref('episode_measures', 'drug_routes') }}
),

ingredients as (
    select
        *,
        {{ words | format("trim(split_part(ingredient, '+', 1))") }} as first_words,
        {{ words | format("nullif(trim(split_part(ingredient, '+', 2)), '')") }} as second_words
    from {{ ref('episode_measures', 'drug_sets') }}
),

by_route as (
    select
        ingredients.measure_id,
        ingredients.code_set,
        drugs.generic_name,
        drugs.routes,
        routes.route,
        ingredients.is_exception,
        case
            when position(routes.route in ingredients.routes) > 0 then ingredients.source_table
        end as listed_in
    from drugs
    inner join ingredients
        on position(ingredients.first_words in drugs.words) > 0
        and position(coalesce(ingredients.second_words, ' ') in drugs.words) > 0
    inner join routes on position(routes.route in drugs.routes) > 0
)

select
    measure_id,
    code_set,
    generic_name,
    routes,
    min(listed_in) as source_table,
    count(distinct case when listed_in is not null then route end) = count(distinct route)
        as is_certain
from by_route
group by measure_id, code_set, generic_name, routes
having count(listed_in) > 0 and not {{ any_true() }}(is_exception)
