{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the rules on deaths (F12), packaging (F9) and units (P2) did.
with members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'coverage_after_death' as finding,
    'eligibility' as subject,
    false as is_warning,
    count(distinct members.person_id) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from members
inner join {{ ref('episode_measures', 'int_enrollment__coverage') }} as coverage
    on members.person_id = coverage.person_id and members.death_date < coverage.end_date
having count(*) > 0

union all
select
    'care_after_death' as finding,
    'medical_claim.discharge_disposition_code' as subject,
    true as is_warning,
    count(distinct members.person_id) as affected_count,
    sum(lines.payment) as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from members
inner join {{ ref('episode_measures', 'int_care__kept_lines') }} as lines
    on members.person_id = lines.person_id and members.death_date < lines.service_date
where members.death_claim_id is not null and lines.is_paid
having count(*) > 0

union all
select
    'packaged_line' as finding,
    'medical_claim' as subject,
    false as is_warning,
    count(*) as affected_count,
    sum(case when gives then billed_payment end) as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from {{ ref('episode_measures', 'int_pricing__packaged_lines') }}
having count(*) > 0

union all
select
    'unusual_units' as finding,
    'medical_claim' as subject,
    false as is_warning,
    sum(priced_lines) as affected_count,
    sum(priced_payment) as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from {{ ref('episode_measures', 'int_pricing__line_units') }}
where counted_units != billed_units
having count(*) > 0
