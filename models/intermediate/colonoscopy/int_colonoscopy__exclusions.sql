{{ config(enabled=is_enabled('colonoscopy')) }}

-- Section 1, steps 1 to 3.
with candidates as (
    select * from {{ ref('episode_measures', 'int_colonoscopy__candidates') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

enrolled as (
    select * from {{ ref('episode_measures', 'int_care__enrolled_both_years') }}
),

conditions as (
    select * from {{ ref('episode_measures', 'int_care__conditions') }}
    where measure_id = 'colonoscopy'
)

select
    episode_id,
    'age' as reason,
    {{ no_evidence() }}
from candidates
where age < 40

union all

select
    candidates.episode_id,
    'enrollment' as reason,
    {{ no_evidence() }}
from candidates
left join enrolled on candidates.person_id = enrolled.person_id
where enrolled.person_id is null

union all

-- K2: table COL-H5 looks back from the colonoscopy, tables COL-H1 to H4 at both years.
select
    candidates.episode_id,
    conditions.reason,
    conditions.event_date as evidence_date,
    conditions.claim_id
from candidates
cross join settings
inner join conditions on candidates.person_id = conditions.person_id
where
    case
        when conditions.reason = 'inflammatory_bowel_disease'
            then
                conditions.event_date
                between candidates.trigger_date - 365 and candidates.window_end
        else conditions.event_date between settings.prior_start and settings.measurement_end
    end

union all

-- K3
select
    episode_id,
    'early_colectomy' as reason,
    colectomy_date as evidence_date,
    colectomy_claim_id as claim_id
from candidates
where colectomy_date <= trigger_date + 2
