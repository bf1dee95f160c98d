{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the feed rules saw or filled in, and the ledger does not hold.
with deliveries as (
    select * from {{ ref('episode_measures', 'int_counts__deliveries') }}
),

spans as (
    select * from {{ ref('episode_measures', 'int_counts__span_totals') }}
),

bills as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
),

versions as (
    select
        given.*,
        amounts.payment
    from {{ ref('episode_measures', 'int_feed__rows') }} as given
    inner join {{ ref('episode_measures', 'int_feed__final_amounts') }} as amounts
        on given.row_id = amounts.row_id
    where amounts.is_paid and given.claim_version is not null
)

select
    table_name,
    case when status in ('denied', 'reversal') then status || '_status' else 'unknown_status' end
        as action,
    case when status not in ('denied', 'reversal') then left(status, 40) end as detail,
    row_count,
    abs(delivered_payment) as payment
from deliveries
where status not in ('paid', 'pending', 'rejected', 'void')

union all
select
    table_name,
    'placeholder' as action,
    null as detail,
    row_count,
    abs(delivered_payment) as payment
from deliveries
where has_placeholder

union all
select
    table_name,
    'ignored_value' as action,
    ignored_column as detail,
    row_count,
    abs(delivered_payment) as payment
from deliveries
where ignored_column is not null

union all
select
    'medical_claim' as table_name,
    'filled_header' as action,
    null as detail,
    1 as row_count,
    payment
from {{ ref('episode_measures', 'int_feed__settled_lines') }}
where took_header

union all
select
    table_name,
    'renumbered_lines' as action,
    null as detail,
    count(*) - 1 as row_count,
    sum(payment) - max(payment) as payment
from versions
group by table_name, claim_key, service_key
having min(claim_version) != max(claim_version) and min(line_key) != max(line_key)

union all
select
    'medical_claim' as table_name,
    'denied_correction' as action,
    null as detail,
    1 as row_count,
    spared.payment
from bills as spared
where
    spared.bill_key in (
        select targets.target_key
        from {{ ref('episode_measures', 'int_feed__bill_targets') }} as targets
        inner join bills as denied on targets.bill_key = denied.bill_key
        inner join bills as others on targets.target_key = others.bill_key
        where denied.is_denied and not others.is_denied and not {{ is_later('others', 'denied') }}
    )

union all
select
    'eligibility' as table_name,
    'monthly_enrollment' as action,
    null as detail,
    row_count,
    null as payment
from spans
where is_month

union all
select
    'eligibility' as table_name,
    'ignored_value' as action,
    ignored_column as detail,
    row_count,
    null as payment
from spans
where ignored_column is not null
