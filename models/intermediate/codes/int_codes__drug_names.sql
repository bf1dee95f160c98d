{{ config(enabled=is_enabled()) }}

-- What a drug's name says: its ingredients, and the routes that it leaves possible (C11). A name
-- with no known drug has no row.
with names as (
    select distinct
        drug_name,
        trim({{ replace_pattern('lower(drug_name)', '[^a-z]+', ' ') }}) as words,
        replace(lower(drug_name), ' ', '') as unspaced
    from {{ ref('episode_measures', 'int_codes__drug_spellings') }}
    where drug_name is not null
),

vocabulary as (
    select * from {{ ref('episode_measures', 'drug_words') }}
),

routes as (
    select distinct route from {{ ref('episode_measures', 'drug_routes') }}
),

places as (
    select
        names.drug_name,
        numbers.n as place,
        split_part(names.words, ' ', numbers.n) as word,
        split_part(names.words, ' ', numbers.n + 1) as next_word
    from names
    cross join {{ numbers(1, 20) }}
),

-- Two words that are listed together win over the first alone, and over the second as a drug.
looked_up as (
    select
        places.drug_name,
        places.place,
        {%- for column in ['kind', 'ingredients', 'therapeutic_class', 'routes', 'precedence'] %}
        case when pair.word is null then single.{{ column }} else pair.{{ column }} end
            as {{ column }},
        {%- endfor %}
        lag(pair.word) over (partition by places.drug_name order by places.place) is not null
            as ends_pair
    from places
    left join vocabulary as single on places.word = single.word
    left join vocabulary as pair on places.word || ' ' || places.next_word = pair.word
    where places.word != ''
),

meanings as (
    select * from looked_up
    where not (ends_pair and kind = 'drug')
),

drugs as (
    select
        drug_name,
        -- The numbers only keep the ingredients in their order.
        {{ replace_pattern(sorted_list(to_text('place + 10') ~ ' || ingredients'), '[0-9]', '') }}
            as generic_name,
        case
            when count(distinct case when kind = 'drug' then ingredients end) = 1
                then max(therapeutic_class)
        end as therapeutic_class
    from meanings
    where ingredients is not null or kind = 'blend'
    group by drug_name
    having
        {{ any_true() }}(kind = 'drug' or (kind = 'salt' and place = 1))
        and not {{ any_true() }}(kind = 'blend')
),

-- A combination is sold by the routes that its ingredients share.
sold as (
    select
        meanings.drug_name,
        routes.route,
        rank() over (
            partition by meanings.drug_name
            order by count(case when position(routes.route in meanings.routes) > 0 then 1 end) desc
        ) = 1 as is_sold
    from meanings
    cross join routes
    where meanings.kind in ('drug', 'salt')
    group by meanings.drug_name, routes.route
),

clues as (
    select
        drug_name,
        kind,
        routes,
        precedence
    from meanings
    where kind in ('form', 'hint')
    union all
    select
        names.drug_name,
        vocabulary.kind,
        vocabulary.routes,
        vocabulary.precedence
    from names
    inner join vocabulary on position(vocabulary.word in names.unspaced) > 0
    where vocabulary.kind = 'sign'
),

-- A form decides. A hint or a sign does so only among the routes by which the drug is sold.
ranked as (
    select
        sold.drug_name,
        sold.route,
        rank() over (
            partition by sold.drug_name
            order by min(clues.precedence) asc nulls last
        ) as preference
    from sold
    left join clues
        on sold.drug_name = clues.drug_name
        and position(sold.route in clues.routes) > 0
    where sold.is_sold or clues.kind = 'form'
    group by sold.drug_name, sold.route
)

select
    drugs.drug_name,
    drugs.generic_name,
    drugs.therapeutic_class,
    {{ sorted_list('ranked.route') }} as routes
from drugs
inner join ranked on drugs.drug_name = ranked.drug_name
where ranked.preference = 1
group by drugs.drug_name, drugs.generic_name, drugs.therapeutic_class
