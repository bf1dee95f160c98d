{{ config(enabled=is_enabled('pneumonia')) }}

-- Section 1, steps 2 and 3.
with candidates as (
    select * from {{ ref('episode_measures', 'int_pneumonia__candidates') }}
),

coverage as (
    select * from {{ ref('episode_measures', 'int_care__coverage') }}
    where benefit = 'both'
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

pneumonia_stays as (
    select * from {{ ref('episode_measures', 'int_pneumonia__stays') }}
),

conditions as (
    select * from {{ ref('episode_measures', 'int_care__conditions') }}
    where measure_id = 'pneumonia'
),

-- N4: a visit for pneumonia that is not dated within a stay.
pneumonia_visits as (
    select
        coded.person_id,
        coded.claim_id,
        coded.service_date
    from {{ ref('episode_measures', 'int_care__coded_lines') }} as coded
    where
        coded.measure_id = 'pneumonia'
        and not exists (
            select 1 from stays
            where
                stays.person_id = coded.person_id
                and coded.service_date between stays.admission_date and stays.discharge_date
        )
    group by coded.person_id, coded.line_id, coded.claim_id, coded.service_date
    having
        {{ any_true() }}(coded.code_set = 'visit')
        and {{ any_true() }}(coded.code_set = 'earlier_pneumonia' and coded.position = 1)
)

select
    episode_id,
    'age' as reason,
    {{ no_evidence() }}
from candidates
where age < 18

union all

-- N2: 320, or as printed all, of the 365 days before admission, and every day from then to day 30.
select
    candidates.episode_id,
    'enrollment' as reason,
    {{ no_evidence() }}
from candidates
left join coverage on candidates.person_id = coverage.person_id
group by candidates.episode_id
having
    count(coverage.person_id) = 0
    or sum({{ shared_days(
        'coverage.start_date', 'coverage.end_date',
        'candidates.trigger_date - 365', 'candidates.trigger_date - 1',
    ) }}) < {{ days_before_pneumonia() }}
    or not {{ any_true() }}(
        coverage.start_date <= candidates.trigger_date
        and coverage.end_date >= candidates.window_end
    )

union all

-- N3: a recent stay suggests hospital-acquired pneumonia (table CAP-C1).
select
    candidates.episode_id,
    'recent_stay' as reason,
    stays.admission_date as evidence_date,
    stays.claim_id
from candidates
inner join stays
    on candidates.person_id = stays.person_id
    and candidates.stay_id != stays.stay_id
    and {{ days_between('stays.discharge_date', 'candidates.trigger_date') }} between 0 and 90
left join pneumonia_stays on stays.stay_id = pneumonia_stays.stay_id
where
    (stays.length_of_stay > 2 or pneumonia_stays.stay_id is not null)
    and {{ counts_as_stay('stays') }}

union all

select
    candidates.episode_id,
    'earlier_visit' as reason,
    pneumonia_visits.service_date as evidence_date,
    pneumonia_visits.claim_id
from candidates
inner join pneumonia_visits
    on candidates.person_id = pneumonia_visits.person_id
    and {{ days_between('pneumonia_visits.service_date', 'candidates.trigger_date') }}
    between 4 and 42

union all

-- N5 for table CAP-C1, N6 for tables CAP-C4 to C8.
select
    candidates.episode_id,
    conditions.reason,
    conditions.event_date as evidence_date,
    conditions.claim_id
from candidates
inner join conditions on candidates.person_id = conditions.person_id
where
    case
        when conditions.reason in ('nursing_home', 'hospice')
            then
                conditions.event_date >= {{ add_months('candidates.trigger_date', -6) }}
                and conditions.event_date < candidates.trigger_date
        else conditions.event_date between candidates.trigger_date - 365 and candidates.window_end
    end
