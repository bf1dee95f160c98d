{{ config(enabled=is_enabled()) }}

-- The sets that each drug belongs to: by ingredient and route (C11), by Red Book class (K5), or by
-- the user's own rows.
with drugs as (
    select * from {{ ref('episode_measures', 'int_codes__drugs') }}
),

listed as (
    select * from {{ ref('episode_measures', 'int_codes__listed') }}
    where code_system in ('ndc', 'redbook_class')
),

by_ingredient as (
    select * from {{ ref('episode_measures', 'int_codes__ingredient_matches') }}
    where is_certain
),

by_code as (
    select
        listed.measure_id,
        listed.code_set,
        drugs.drug_key,
        listed.code_system,
        listed.source_table,
        listed.is_member,
        row_number() over (
            partition by listed.measure_id, listed.code_set, drugs.drug_key, listed.code_system
            order by listed.precedence, listed.source_table
        ) as preference
    from drugs
    inner join listed
        on (
            listed.code_system = 'ndc'
            and listed.code_from in (drugs.ndc_code, left(drugs.ndc_code, 9))
        )
        or (listed.code_system = 'redbook_class' and drugs.redbook_class = listed.code_from)
),

hits as (
    select
        by_ingredient.measure_id,
        by_ingredient.code_set,
        drugs.drug_key,
        'ingredient' as matched_by,
        by_ingredient.source_table
    from drugs
    inner join by_ingredient
        on drugs.generic_name = by_ingredient.generic_name and drugs.routes = by_ingredient.routes
    union all
    select
        measure_id,
        code_set,
        drug_key,
        code_system as matched_by,
        source_table
    from by_code
    where preference = 1 and is_member
    union all
    -- A definition's ingredient counts in any form.
    select distinct
        ingredients.measure_id,
        ingredients.code_set,
        drugs.drug_key,
        'ingredient' as matched_by,
        ingredients.source_table
    from drugs
    inner join {{ ref('episode_measures', 'int_codes__listed') }} as ingredients
        on {{ has_ingredient('drugs.generic_name', 'ingredients.code_from') }}
    where ingredients.code_system = 'ingredient'
)

select * from hits
where not exists (
    select 1 from by_code as removed
    where
        removed.measure_id = hits.measure_id
        and removed.code_set = hits.code_set
        and removed.drug_key = hits.drug_key
        and removed.code_system = 'ndc'
        and not removed.is_member
)
