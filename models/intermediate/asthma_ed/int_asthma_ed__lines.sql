{{ config(enabled=is_enabled('asthma_ed'), materialized='ephemeral') }}

-- The children's lines with what they show, each emergency line on the day of its visit (E3).
with lines as (
    select
        person_id,
        claim_key,
        claim_type,
        service_date,
        event_date,
        stay_id is not null or {{ any_true() }}(code_set = 'hospitalization') as is_inpatient,
        {{ any_true() }}(code_set in ('office_visit', 'emergency_visit')) as is_visit,
        {{ any_true() }}(code_set = 'emergency_visit') as is_emergency,
        {{ any_true() }}(code_set = 'bronchitis') as has_bronchitis,
        {{ any_true() }}(code_set = 'asthma') as has_asthma,
        min(case when code_set = 'asthma' then position end) as asthma_position
    from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'asthma_ed'
    group by person_id, claim_key, claim_type, line_id, stay_id, service_date, event_date
),

-- A facility claim is one emergency visit, on its first emergency line's day.
facility_visits as (
    select
        person_id,
        claim_key,
        min(service_date) as visit_date
    from lines
    where is_emergency and claim_type = 'institutional'
    group by person_id, claim_key
),

facility_days as (
    select distinct
        person_id,
        visit_date
    from facility_visits
)

-- A physician's emergency line on the next day, or else on the day before, is that visit, unless a
-- facility has one on the line's own day.
select
    lines.*,
    case
        when not lines.is_emergency then lines.service_date
        else coalesce(
            own.visit_date,
            same_day.visit_date,
            day_before.visit_date,
            day_after.visit_date,
            lines.service_date
        )
    end as visit_date
from lines
left join facility_visits as own on lines.claim_key = own.claim_key
left join facility_days as same_day
    on lines.person_id = same_day.person_id and lines.service_date = same_day.visit_date
left join facility_days as day_before
    on lines.person_id = day_before.person_id and lines.service_date - 1 = day_before.visit_date
left join facility_days as day_after
    on lines.person_id = day_after.person_id and lines.service_date + 1 = day_after.visit_date
