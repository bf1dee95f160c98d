{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- D8: the dated care that our own four indicators look for.
with candidates as (
    select * from {{ ref('episode_measures', 'int_defined__candidates') }}
    where is_kept and anchor = 'event'
),

chains as (
    select * from {{ ref('episode_measures', 'int_defined__chains') }}
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stay_kinds') }}
),

care as (
    select
        person_id,
        'post_acute' as indicator,
        admission_date as care_date
    from stays
    where post_acute_reason is not null
    union all
    select
        person_id,
        'post_acute' as indicator,
        service_date as care_date
    from {{ ref('episode_measures', 'int_defined__lines') }}
    where is_skilled_nursing
    union all
    select
        person_id,
        'emergency_visit' as indicator,
        service_date as care_date
    from {{ ref('episode_measures', 'int_care__kept_lines') }}
    where
        hcpcs_code in {{ shared_codes('emergency', 'hcpcs') }}
        or revenue_code in {{ shared_codes('emergency', 'revenue') }}
)

select
    candidates.episode_id,
    care.indicator,
    care.care_date
from candidates
inner join care on candidates.person_id = care.person_id
union all
select
    episode_id,
    'death' as indicator,
    death_date as care_date
from candidates
union all
-- On the anchor's last day, only a return to its last hospital is a readmission.
select
    candidates.episode_id,
    'readmission' as indicator,
    stays.admission_date as care_date
from candidates
inner join stays on candidates.person_id = stays.person_id
left join chains as own on stays.stay_id = own.stay_id and candidates.chain = own.chain
left join chains as last_stay
    on candidates.person_id = last_stay.person_id
    and candidates.chain = last_stay.chain
    and last_stay.is_last
where
    own.stay_id is null
    and stays.post_acute_reason is null
    and stays.planned_reason is null
    and (stays.psychiatric_reason is null or last_stay.is_psychiatric)
    and (
        stays.admission_date > candidates.anchor_end
        or (
            last_stay.stay_id is not null
            and coalesce(stays.facility_id, '') = coalesce(last_stay.facility_id, '')
        )
    )
