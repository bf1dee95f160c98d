{{ config(enabled=is_enabled()) }}

-- F10, the guess `newborns`: a claim on a person aged 10 or more is her baby's when it has no
-- diagnosis of pregnancy or delivery, and has a birth diagnosis as a line's first, or a perinatal
-- one 0 to 90 days after one of her lines with a birth or delivery diagnosis.
with standing as (
    select
        lines.*,
        amounts.payment
    from {{ ref('episode_measures', 'int_feed__headed_lines') }} as lines
    inner join {{ ref('episode_measures', 'int_feed__final_amounts') }} as amounts
        on lines.row_id = amounts.row_id
    where
        {{ is_guessed('newborns') }}
        and lines.person_id in (
            select coded.person_id
            from {{ ref('episode_measures', 'int_codes__coded_people') }} as coded
            where coded.measure_id = 'shared'
        )
),

matches as (
    select * from {{ ref('episode_measures', 'int_codes__matches') }}
    where measure_id = 'shared' and code_set in ('birth', 'perinatal', 'delivery', 'pregnancy')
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
        diagnoses.position,
        matches.code_set
    from diagnoses
    inner join matches
        on diagnoses.code_system = matches.code_system and diagnoses.code = matches.code
    inner join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on diagnoses.person_id = people.person_id
    where {{ age_on('people.birth_date', 'diagnoses.service_date') }} >= 10
),

babies as (
    select signs.claim_key
    from signs
    left join signs as births
        on signs.person_id = births.person_id
        and births.code_set in ('birth', 'delivery')
        and {{ days_between('births.service_date', 'signs.service_date') }} between 0 and 90
    group by signs.claim_key
    having
        not {{ any_true() }}(signs.code_set in ('pregnancy', 'delivery'))
        and {{ any_true() }}(
            (signs.code_set = 'birth' and signs.position = 1)
            or (signs.code_set = 'perinatal' and births.person_id is not null)
        )
)

select
    row_id,
    'newborn' as action,
    true as is_removed,
    {{ no_text() }} as replaced_by,
    'newborns' as guess,
    -payment as payment_change
from standing
where claim_key in (select babies.claim_key from babies)
