-- File 8 lists people and gives no spans. Coverage runs from the start of a person's history to the last
-- delivery that lists them with parts A and B. A row with a member month is that month instead. Part D
-- is assumed.
{% import 'medicare/macros.sql' as cms %}
with listed as (
    select * from {{ listed }}
),

-- Each fact about a person is the last that any of their rows gave.
people as (
    select
        person_id,
        {%- for name in [
            'bene_dob', 'bene_death_dt', 'bene_sex_cd', 'bene_race_cd',
            'bene_part_a_enrlmt_bgn_dt', 'bene_part_b_enrlmt_bgn_dt',
        ] %}
        max_by({{ name }}, (recency, {{ name }})) as {{ name }},
        {%- endfor %}
        max_by(home, (recency, home)) as home,
        max(listed_through) filter (is_entitled and month is null) as last_listed,
        max(coalesce(month, listed_on)) as last_seen
    from listed
    group by person_id
),

spans as (
    select
        person_id,
        greatest(history_start, bene_part_a_enrlmt_bgn_dt, bene_part_b_enrlmt_bgn_dt) as first_day,
        last_listed as last_day,
        home
    from people
    inner join {{ history }} using (person_id)
    union all
    select person_id, month, last_day(month), home
    from listed
    where is_entitled and month is not null
    qualify row_number() over (
        partition by person_id, month order by listed_on desc, file_number desc, home
    ) = 1
),

covered as (
    select person_id, first_day, least(last_day, bene_death_dt) as end_day, spans.home
    from spans
    inner join people using (person_id)
    where first_day <= least(last_day, bene_death_dt)
)

select
    person_id,
    bene_dob as birth_date,
    bene_death_dt as death_date,
    bene_sex_cd as sex,
    -- A day with no benefit keeps the birth date and sex of a person who was never covered.
    coalesce(first_day, least(last_seen, bene_death_dt)) as enrollment_start_date,
    coalesce(end_day, least(last_seen, bene_death_dt)) as enrollment_end_date,
    first_day is not null as medical_benefit,
    first_day is not null as pharmacy_benefit,
    {{ cms.race('bene_race_cd') }} as race,
    null::varchar as ethnicity,
    lpad(place.state, 2, '0') as state,
    lpad(place.state, 2, '0') || lpad(place.county, 3, '0') as county_fips,
    place.zip as zip_code,
    'medicare' as payer_type,
    'ffs' as benefit_type,
    'cclf' as data_source
from (
    select people.*, first_day, end_day, coalesce(covered.home, people.home) as place
    from people
    left join covered using (person_id)
)
