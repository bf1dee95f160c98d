{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Signs that the same care came twice.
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
        left({{ to_text('months.service_month') }}, 7) as label,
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
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'equal_services' as finding,
    'medical_claim' as subject,
    true as is_warning,
    sum(extra_lines) as affected_count,
    sum(extra_payment) as affected_dollars,
    {{ ratio('sum(extra_lines)', 'sum(lines)') }} as share_of_rows,
    {{ ratio('sum(extra_payment)', 'sum(payment)') }} as share_of_dollars,
    null as detail
from services
having
    sum(extra_lines) >= 5
    and (sum(extra_lines) * 50 > sum(lines) or sum(extra_payment) * 50 > sum(payment))

union all
select
    'dollars_jump' as finding,
    'medical_claim' as subject,
    true as is_warning,
    count(*) as affected_count,
    sum(per_member.payment) as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    replace({{ sorted_list('per_member.label') }}, ' ', ', ') || '.' as detail
from per_member
inner join usual on per_member.dollars > 1.5 * usual.dollars and usual.lines >= 50
having count(*) > 0
