{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Signs that the amounts are not what was paid for each line.
with totals as (
    select
        *,
        claim_type = 'professional'
        and {{ is_in_set('hcpcs_code', 'office_visit', 'hcpcs', 'asthma_ed') }} as is_visit
    from {{ ref('episode_measures', 'int_counts__line_totals') }}
),

prices as (
    select
        sum(lines) as lines,
        sum(payment) as payment,
        sum(lines_with_charge) as lines_with_charge,
        sum(lines_paid_as_charged) as lines_paid_as_charged,
        sum(case when is_visit then priced_lines end) as visits,
        sum(case when is_visit then priced_payment end) as visit_payment
    from totals
),

blanks as (
    select
        'medical_claim.allowed_amount' as subject,
        sum(rows_without_allowed) as row_count,
        sum(paid_without_allowed) as paid,
        sum(payment) as payment
    from totals
    union all
    select
        'pharmacy_claim.allowed_amount' as subject,
        sum(rows_without_allowed) as row_count,
        sum(paid_without_allowed) as paid,
        sum(payment) as payment
    from {{ ref('episode_measures', 'int_counts__fill_totals') }}
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    case
        when visit_payment > 2000 * visits then 'payments_like_cents'
        else 'payments_like_charges'
    end as finding,
    'medical_claim.paid_amount' as subject,
    true as is_warning,
    lines as affected_count,
    payment as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from prices
where
    (visits >= 10 and visit_payment > 400 * visits)
    or (lines_with_charge >= 10 and 10 * lines_paid_as_charged >= 9 * lines_with_charge)

-- Capitated care looks like this when nothing marks it. Denied lines, totals and the lines of a
-- stay are often paid 0, and say nothing.
union all
select
    'unpaid_lines' as finding,
    'medical_claim.encounter_flag' as subject,
    true as is_warning,
    sum(lines - paid_lines) as affected_count,
    null as affected_dollars,
    {{ ratio('sum(lines - paid_lines)', 'sum(lines)') }} as share_of_rows,
    null as share_of_dollars,
    null as detail
from totals
where
    status != 'denied' and not is_acute
    and hcpcs_code is not null and not {{ is_reporting_code() }}
having sum(encounter_lines) = 0 and sum(lines - paid_lines) * 5 > sum(lines)

union all
select
    'blank_allowed_amount' as finding,
    subject,
    paid * 20 > payment as is_warning,
    row_count as affected_count,
    paid as affected_dollars,
    null as share_of_rows,
    {{ ratio('paid', 'payment') }} as share_of_dollars,
    null as detail
from blanks
where row_count > 0 and '{{ setting('payment_basis') }}' = 'allowed'
