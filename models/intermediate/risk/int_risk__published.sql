{{ config(enabled=is_enabled()) }}

-- Section 6's second option: the printed equation (R2) times the inflation factor (R3).
with episodes as (
    select * from {{ ref('episode_measures', 'int_episodes__costs') }}
    where measure_id in (
        select built.measure_id
        from {{ ref('episode_measures', 'int_episodes__measures') }} as built
        where built.risk_method = 'twelve_models'
    )
),

hccs as (
    select * from {{ ref('episode_measures', 'int_risk__hccs') }}
),

equations as (
    select * from {{ ref('episode_measures', 'published_equations') }}
),

measures as (
    select * from {{ ref('episode_measures', 'measures') }}
),

terms as (
    select
        episodes.episode_id,
        equations.coefficient * case
            when equations.term = 'intercept' then 1
            when equations.term = 'age' then episodes.age
            when equations.term = 'male' and episodes.sex = 'male' then 1
            when
                equations.term = 'age_band'
                and episodes.age between equations.age_from and equations.age_to
                then 1
            else 0
        end as amount
    from episodes
    inner join equations
        on episodes.measure_id = equations.measure_id
        and episodes.risk_group = equations.risk_group
    where equations.term != 'hcc'
    union all
    select
        episodes.episode_id,
        equations.coefficient as amount
    from episodes
    inner join hccs on episodes.episode_id = hccs.episode_id
    inner join equations
        on episodes.measure_id = equations.measure_id
        and episodes.risk_group = equations.risk_group
        and hccs.hcc = equations.hcc
),

sums as (
    select
        episode_id,
        {{ exact_sum('amount') }} as equation_cost
    from terms
    group by episode_id
),

factors as (
    select
        episodes.measure_id,
        {{ exact_mean('episodes.winsorized_cost') }} / measures.reference_mean_cost
            as inflation_factor
    from episodes
    inner join measures on episodes.measure_id = measures.measure_id
    group by episodes.measure_id, measures.reference_mean_cost
)

select
    episodes.measure_id,
    episodes.risk_group,
    episodes.episode_id,
    episodes.age,
    episodes.winsorized_cost,
    sums.equation_cost as published_equation_cost,
    factors.inflation_factor,
    sums.equation_cost * factors.inflation_factor as expected_cost_published,
    episodes.sex = 'male' as is_male,
    -- R4: twelve of the sixteen first digits train, and a person's episodes stay together.
    substr(md5(episodes.person_id), 1, 1) < 'c' as is_training
from episodes
left join sums on episodes.episode_id = sums.episode_id
left join factors on episodes.measure_id = factors.measure_id
