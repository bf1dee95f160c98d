-- F10: a claim on a person aged 10 or more is her baby's when it has a birth diagnosis, or a
-- perinatal one 0 to 90 days after one of her lines with a birth or delivery diagnosis.
with standing as (
    {{ rows_before('newborns') }}
    where person_id in (
        select coded.person_id
        from {{ ref('episode_measures', 'int_codes__coded_people') }} as coded
        where coded.measure_id = 'shared'
    )
),

people as (
    select * from {{ ref('episode_measures', 'int_enrollment__people') }}
),

matches as (
    select * from {{ ref('episode_measures', 'int_codes__matches') }}
    where measure_id = 'shared' and code_set in ('birth', 'perinatal', 'delivery')
),

diagnoses as (
    {{ icd_codes_of(
        'standing', keep=['person_id', 'claim_key', 'service_date'], kinds=['diagnosis']
    ) }}
),

signs as (
    select distinct
        diagnoses.person_id,
        diagnoses.claim_key,
        diagnoses.service_date,
        matches.code_set
    from diagnoses
    inner join matches
        on diagnoses.code_system = matches.code_system and diagnoses.code = matches.code
    inner join people on diagnoses.person_id = people.person_id
    where {{ age_on('people.birth_date', 'diagnoses.service_date') }} >= 10
),

babies as (
    select distinct signs.claim_key
    from signs
    inner join signs as births
        on signs.person_id = births.person_id
        and {{ days_between('births.service_date', 'signs.service_date') }} between 0 and 90
    where signs.code_set in ('birth', 'perinatal') and births.code_set in ('birth', 'delivery')
)

{{ removal('standing', "'newborn'") }}
from standing
where standing.claim_key in (select babies.claim_key from babies)
