{{ config(enabled=is_enabled('asthma')) }}

-- Section 1, steps 2 and 3. Each rule looks at the prior year and the measurement year.
with candidates as (
    select * from {{ ref('episode_measures', 'int_asthma__candidates') }}
),

enrolled as (
    select * from {{ ref('episode_measures', 'int_care__enrolled_both_years') }}
),

steroid_fills as (
    select distinct
        person_id,
        line_id,
        claim_id,
        service_date,
        days_supply
    from {{ ref('episode_measures', 'int_care__coded_fills') }}
    where measure_id = 'asthma' and code_set = 'oral_steroid'
),

asthma_stays as (
    select * from {{ ref('episode_measures', 'int_care__coded_stays') }}
    where measure_id = 'asthma' and code_set = 'asthma' and is_principal
),

conditions as (
    select * from {{ ref('episode_measures', 'int_care__conditions') }}
    where measure_id = 'asthma'
)

select
    episode_id,
    'age' as reason,
    {{ no_evidence() }}
from candidates
where age < 5

union all

select
    candidates.episode_id,
    'enrollment' as reason,
    {{ no_evidence() }}
from candidates
left join enrolled on candidates.person_id = enrolled.person_id
where enrolled.person_id is null

union all

-- A4: days supply by dispensing date, within each year.
select
    candidates.episode_id,
    'oral_steroids' as reason,
    max(steroid_fills.service_date) as evidence_date,
    {{ latest_claim('steroid_fills.claim_id', 'steroid_fills.service_date') }} as claim_id
from candidates
inner join steroid_fills
    on candidates.person_id = steroid_fills.person_id
    and steroid_fills.service_date between candidates.lookback_start and candidates.window_end
group by candidates.episode_id, steroid_fills.service_date < candidates.window_start
having sum(steroid_fills.days_supply) >= 180

union all

-- A5: stays by admission date, within each year.
select
    candidates.episode_id,
    'asthma_stays' as reason,
    max(asthma_stays.admission_date) as evidence_date,
    {{ latest_claim('asthma_stays.claim_id', 'asthma_stays.admission_date') }} as claim_id
from candidates
inner join asthma_stays
    on candidates.person_id = asthma_stays.person_id
    and asthma_stays.admission_date between candidates.lookback_start and candidates.window_end
group by candidates.episode_id, asthma_stays.admission_date < candidates.window_start
having count(*) >= 3

union all

-- Tables ASTHMA-E2 to E5.
select
    candidates.episode_id,
    conditions.reason,
    conditions.event_date as evidence_date,
    conditions.claim_id
from candidates
inner join conditions
    on candidates.person_id = conditions.person_id
    and conditions.event_date between candidates.lookback_start and candidates.window_end
where candidates.age >= 50 or conditions.reason not in ('copd', 'chronic_bronchitis', 'emphysema')
