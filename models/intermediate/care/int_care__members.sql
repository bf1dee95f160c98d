{{ config(enabled=is_enabled()) }}

-- F12: a person died on their death_date, or else at the end of a stay with status 20.
with deaths as (
    select
        person_id,
        min(discharge_date) as death_date,
        {{ value_of_lowest('claim_id', to_text('discharge_date') ~ ' || claim_id') }} as claim_id
    from {{ ref('episode_measures', 'int_care__stays') }}
    where has_died
    group by person_id
)

select
    people.person_id,
    people.birth_date,
    people.sex,
    coalesce(people.death_date, deaths.death_date) as death_date,
    case when people.death_date is null then deaths.claim_id end as death_claim_id
from {{ ref('episode_measures', 'int_enrollment__people') }} as people
left join deaths on people.person_id = deaths.person_id
