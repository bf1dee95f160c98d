{{ config(enabled=is_enabled(), materialized='ephemeral') }}

{%- set given = given_columns('medical_claim') %}
{%- set marks_corrections = ['claim_status', 'claim_frequency_code', 'original_claim_id']
    | select('in', given) | list | length > 0 %}

with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

totals as (
    select * from {{ ref('episode_measures', 'int_counts__line_totals') }}
),

coverage as (
    select * from {{ ref('episode_measures', 'int_enrollment__coverage') }}
    where benefit = 'medical'
),

-- Stays are left out: in a small plan one of them makes a month jump.
months as (
    select
        totals.service_month,
        sum(totals.lines) as lines,
        sum(case when totals.is_acute then 0 else totals.payment end) as payment,
        sum(sum(totals.lines)) over (order by totals.service_month desc) - sum(totals.lines)
            as later_lines
    from totals
    inner join settings
        on totals.service_month between settings.prior_start and settings.measurement_end
    group by totals.service_month
),

per_member as (
    select
        months.service_month,
        months.lines,
        months.payment,
        {{ ratio('months.payment', 'count(*)') }} as dollars
    from months
    inner join coverage on months.service_month between coverage.start_date and coverage.end_date
    group by months.service_month, months.lines, months.payment
),

usual as (
    select
        {{ percentile('dollars', 0.5) }} as dollars,
        {{ percentile('lines', 0.5) }} as lines
    from per_member
),

-- Of a large feed, the latest months that hold a million lines are enough to tell.
services as (
    select
        count(*) as lines,
        sum(payment) as payment,
        case when min(claim_key) != max(claim_key) then count(*) - 1 else 0 end as extra_lines,
        case when min(claim_key) != max(claim_key) then sum(payment) - max(payment) else 0 end
            as extra_payment
    from {{ ref('episode_measures', 'int_feed__final_lines') }}
    where
        {{ (not marks_corrections) | lower }}
        and payment > 0
        and service_date
        >= (
            select min(months.service_month) from months
            where months.later_lines < 1000000
        )
    group by {{ fast_key([line_service_key(), 'claim_type']) }}
),

prices as (
    select
        sum(lines) as lines,
        sum(payment) as payment,
        sum(lines_with_charge) as lines_with_charge,
        sum(lines_paid_as_charged) as lines_paid_as_charged,
        sum(case when is_visit then priced_lines end) as visits,
        {{ ratio(
            'sum(case when is_visit then priced_payment end)',
            'sum(case when is_visit then priced_lines end)',
        ) }} as visit_price
    from (
        select
            *,
            claim_type = 'professional'
            and {{ is_in_set('hcpcs_code', 'office_visit', 'hcpcs', 'asthma_ed') }} as is_visit
        from totals
    ) as marked
)

{{ finding(
    "'equal_services'",
    "'medical_claim'",
    'sum(extra_lines)',
    dollars='sum(extra_payment)',
    share_of_rows=ratio('sum(extra_lines)', 'sum(lines)'),
    share_of_dollars=ratio('sum(extra_payment)', 'sum(payment)'),
) }}
from services
having
    sum(extra_lines) >= 5
    and (sum(extra_lines) * 50 > sum(lines) or sum(extra_payment) * 50 > sum(payment))

union all
{{ finding(
    "'dollars_jump'",
    "'medical_claim'",
    'count(*)',
    dollars='sum(per_member.payment)',
    detail='replace(' ~ sorted_list('left(' ~ to_text('per_member.service_month') ~ ', 7)')
    ~ ", ' ', ', ') || '.'",
) }}
from per_member
inner join usual on per_member.dollars > 1.5 * usual.dollars and usual.lines >= 50
having count(*) > 0

union all
{{ finding(
    "case when visit_price > 2000 then 'payments_like_cents' else 'payments_like_charges' end",
    "'medical_claim.paid_amount'",
    'lines',
    dollars='payment',
) }}
from prices
where
    (visits >= 10 and visit_price > 400)
    or (lines_with_charge >= 10 and 10 * lines_paid_as_charged >= 9 * lines_with_charge)

union all
-- Capitated care looks like this when nothing marks it. Denied lines, totals and the lines of a
-- stay are often paid 0, and say nothing.
{{ finding(
    "'unpaid_lines'",
    "'medical_claim.encounter_flag'",
    'sum(lines - paid_lines)',
    share_of_rows=ratio('sum(lines - paid_lines)', 'sum(lines)'),
) }}
from totals
where
    status != 'denied' and not is_acute
    and hcpcs_code is not null and not {{ is_reporting_code() }}
having sum(encounter_lines) = 0 and sum(lines - paid_lines) * 5 > sum(lines)
