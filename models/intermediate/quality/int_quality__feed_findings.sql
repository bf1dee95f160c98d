{{ config(enabled=is_enabled(), materialized='ephemeral') }}

with deliveries as (
    select * from {{ ref('episode_measures', 'int_counts__deliveries') }}
),

ledger as (
    select * from {{ ref('episode_measures', 'int_counts__ledger') }}
    where not is_removed
),

bills as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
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

changes as (
    select
        ledger.table_name,
        ledger.action,
        case when ledger.action like 'feed%' then claims.feed end as detail,
        case
            when ledger.action = 'repeated_stay_payment' then count(distinct ledger.claim_key)
            else count(*)
        end as row_count,
        {{ dollars_moved() }} as payment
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
        {{ payment() }} as payment
    from (
        {{ standing_after(
            ref('episode_measures', 'int_feed__conflicts'),
            ref('episode_measures', 'int_feed__headed_lines'),
        ) }}
    ) as standing
    where took_header
    union all
    select
        table_name,
        'renumbered_lines' as action,
        {{ no_text() }} as detail,
        count(*) - 1 as row_count,
        sum(payment) - max(payment) as payment
    from ({{ standing_after(ref('episode_measures', 'int_feed__conflicts')) }}) as standing
    where is_paid and claim_version is not null
    group by table_name, claim_key, service_key
    having min(claim_version) != max(claim_version) and min(line_key) != max(line_key)
    union all
    select
        'medical_claim' as table_name,
        'denied_correction' as action,
        {{ no_text() }} as detail,
        1 as row_count,
        spared.payment
    from bills as spared
    where
        spared.bill_key in (
            select targets.target_key
            from {{ ref('episode_measures', 'int_feed__bill_targets') }} as targets
            inner join bills as denied on targets.bill_key = denied.bill_key
            inner join bills as others on targets.target_key = others.bill_key
            where
                denied.is_denied and not others.is_denied
                and not {{ is_later('others', 'denied') }}
        )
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
