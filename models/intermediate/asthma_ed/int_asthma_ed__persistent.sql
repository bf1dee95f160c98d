{{ config(enabled=is_enabled('asthma_ed')) }}

-- The day on which each child with any asthma care first meets the criteria of section B (E4).
with care_days as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__care_days') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
),

aged as (
    select
        care_days.*,
        members.birth_date,
        {{ age_on('members.birth_date', 'care_days.care_date') }} >= 5 as is_five
    from care_days
    left join members on care_days.person_id = members.person_id
),

so_far as (
    select
        person_id,
        birth_date,
        {%- for name, condition in {
            'hospitalizations': 'has_hospitalization',
            'medicines': 'has_medicine',
            'visits': 'has_asthma_visit or has_bronchitis_visit',
            'primary_asthma_visits_from_five': 'is_five and has_primary_asthma_visit',
            'asthma_visits_from_five': 'is_five and has_asthma_visit',
            'bronchitis_visits_from_five': 'is_five and has_bronchitis_visit',
        }.items() %}
        count(case when {{ condition }} then 1 end)
            over (partition by person_id order by care_date) as {{ name }},
        {%- endfor %}
        care_date
    from aged
)

select
    person_id,
    birth_date,
    min(case
        when
            hospitalizations >= 1
            or primary_asthma_visits_from_five >= 1
            or asthma_visits_from_five >= 2
            or (asthma_visits_from_five >= 1 and medicines >= 1)
            or bronchitis_visits_from_five >= 2
            or visits >= 3
            or (visits >= 2 and medicines >= 1)
            then care_date
    end) as qualified_date
from so_far
group by person_id, birth_date
