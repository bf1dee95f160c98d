{{ config(enabled=is_enabled()) }}

-- Where a person's spans disagree, the latest span that gives a value wins.
with spans as (
    select * from {{ ref('episode_measures', 'int_enrollment__spans') }}
    where left_out_reason is null
),

accounts as (
    select
        person_id,
        birth_date,
        sex,
        death_date,
        max(start_date) as start_date
    from spans
    group by person_id, birth_date, sex, death_date
),

latest as (
    select
        {%- for column in ['birth_date', 'sex', 'death_date'] %}
        start_date = max(case when {{ column }} is not null then start_date end)
            over (partition by person_id) as gives_{{ column }},
        {%- endfor %}
        *
    from accounts
)

select
    person_id,
    min(case when gives_birth_date then birth_date end) as birth_date,
    coalesce(min(case when gives_sex then sex end), 'unknown') as sex,
    min(case when gives_death_date then death_date end) as death_date,
    coalesce(min(birth_date) != max(birth_date), false) as has_several_birth_dates
from latest
group by person_id
