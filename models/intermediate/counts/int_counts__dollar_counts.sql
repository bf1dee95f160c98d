{{ config(enabled=is_enabled()) }}

-- The first and last steps are counted apart from those between, so that a test can add them up.
with deliveries as (
    select * from {{ ref('episode_measures', 'int_counts__deliveries') }}
),

actions as (
    select * from {{ ref('episode_measures', 'feed_actions') }}
),

amounts as (
    select
        table_name,
        'delivered' as action,
        rows_in as row_count,
        0 as payments
    from {{ ref('episode_measures', 'int_counts__row_counts') }}
    where table_name in ('medical_claim', 'pharmacy_claim')
    union all
    select
        table_name,
        'delivered' as action,
        0 as row_count,
        delivered_payment as payments
    from deliveries
    union all
    select
        table_name,
        status || '_status' as action,
        0 as row_count,
        payment - delivered_payment as payments
    from deliveries
    where status in ('denied', 'reversal')
    union all
    select
        table_name,
        case when is_rejected then 'rejected' else action end as action,
        case when is_removed then -1 else 0 end as row_count,
        payment_change as payments
    from {{ ref('episode_measures', 'int_counts__ledger') }}
    union all
    select
        table_name,
        'rejected' as action,
        -1 as row_count,
        0 as payments
    from {{ ref('episode_measures', 'int_counts__left_out_rows') }}
    where not was_loaded and table_name in ('medical_claim', 'pharmacy_claim')
    {%- for table, totals, count in [
        ('medical_claim', 'line_totals', 'lines'), ('pharmacy_claim', 'fill_totals', 'fills')
    ] %}
    union all
    select
        '{{ table }}' as table_name,
        'final' as action,
        coalesce(sum({{ count }}), 0) as row_count,
        coalesce(sum(payment), 0) as payments
    from {{ ref('episode_measures', 'int_counts__' ~ totals) }}
    {%- endfor %}
)

select
    amounts.table_name,
    actions.step,
    actions.action,
    actions.rule,
    actions.label as description,
    cast(sum(amounts.row_count) as bigint) as row_count,
    {{ to_double('sum(amounts.payments)') }} as payments,
    actions.action in ('delivered', 'final') as is_total
from amounts
inner join actions on amounts.action = actions.action
where actions.step is not null
group by amounts.table_name, actions.step, actions.action, actions.rule, actions.label
