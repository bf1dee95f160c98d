{{ config(materialized='ephemeral') }}

with deliveries as (
    select * from {{ ref('episode_measures', 'int_counts__deliveries') }}
),

ledger as (
    select * from {{ ref('episode_measures', 'int_counts__ledger') }}
    where not is_removed
),

spans as (
    select * from {{ ref('episode_measures', 'int_enrollment__spans') }}
),

totals as (
    select
        table_name,
        sum(row_count) as row_count,
        sum(delivered_payment) as payment
    from deliveries
    group by table_name
),

-- Money that moves between lines is counted where it leaves, or else where it arrives.
changes as (
    select
        ledger.table_name,
        ledger.action,
        case when ledger.action like 'feed%' then claims.feed end as detail,
        case
            when ledger.action = 'repeated_stay_payment' then count(distinct ledger.claim_key)
            else count(*)
        end as row_count,
        greatest(sum(greatest(ledger.payment_change, 0)), sum(greatest(-ledger.payment_change, 0)))
            as payment
    from ledger
    left join {{ ref('episode_measures', 'int_feed__whole_payments') }} as claims
        on ledger.claim_key = claims.claim_key
    group by
        ledger.table_name, ledger.action, case when ledger.action like 'feed%' then claims.feed end
    {%- for action, detail, condition in [
        ("status || '_status'", no_text(), "status in ('denied', 'reversal')"),
        ("'unknown_status'", 'left(status, 40)',
            "status not in ('paid', 'denied', 'pending', 'rejected', 'reversal', 'void')"),
        ("'placeholder'", no_text(), 'has_placeholder'),
        ("'ignored_value'", 'ignored_column', 'ignored_column is not null'),
    ] %}
    union all
    select
        table_name,
        {{ action }} as action,
        {{ detail }} as detail,
        row_count,
        abs(delivered_payment) as payment
    from deliveries
    where {{ condition }}
    {%- endfor %}
    union all
    select
        'medical_claim' as table_name,
        'filled_header' as action,
        {{ no_text() }} as detail,
        1 as row_count,
        given_{{ setting('payment_basis') }} as payment
    from {{ ref('episode_measures', 'int_feed__standing_lines') }}
    where took_header
    union all
    select
        'medical_claim' as table_name,
        action,
        {{ no_text() }} as detail,
        1 as row_count,
        payment
    from {{ ref('episode_measures', 'int_feed__centre_lines') }}
    {%- for action, detail, condition in [
        ('monthly_enrollment', no_text(), 'is_listed_month or is_open_month'),
        ('ignored_value', 'ignored_column', 'ignored_column is not null'),
    ] %}
    union all
    select
        'eligibility' as table_name,
        '{{ action }}' as action,
        {{ detail }} as detail,
        1 as row_count,
        null as payment
    from spans
    where {{ condition }}
    {%- endfor %}
),

sums as (
    select
        table_name,
        action,
        detail,
        sum(row_count) as row_count,
        sum(payment) as payment
    from changes
    group by table_name, action, detail
)

select
    sums.action as finding,
    sums.table_name || coalesce(': ' || sums.detail, '') as subject,
    actions.severity,
    cast(sums.row_count as bigint) as affected_count,
    {{ to_double('sums.payment') }} as affected_dollars,
    {{ ratio('sums.row_count', 'totals.row_count') }} as share_of_rows,
    {{ ratio('sums.payment', 'totals.payment') }} as share_of_dollars,
    actions.label || coalesce(' (' || actions.rule || ')', '') || '.' as description,
    actions.effect,
    actions.remedy
from sums
inner join {{ ref('episode_measures', 'feed_actions') }} as actions on sums.action = actions.action
left join totals on sums.table_name = totals.table_name
where actions.severity is not null
