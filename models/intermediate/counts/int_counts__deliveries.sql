{{ config(enabled=is_enabled()) }}

-- The claims' rows as they were delivered. The plain medical lines are already summed.
with delivered as (
    select
        'medical_claim' as table_name,
        status,
        has_placeholder,
        ignored_column,
        lines as row_count,
        delivered_payment,
        payment
    from {{ ref('episode_measures', 'int_counts__line_totals') }}
    where not is_reviewed
    {%- for table, model in {
        'medical_claim': 'int_feed__lines_to_review', 'pharmacy_claim': 'stg_pharmacy_claim'
    }.items() %}
    union all
    select
        '{{ table }}' as table_name,
        status,
        has_placeholder,
        ignored_column,
        1 as row_count,
        delivered_payment,
        {{ payment() }} as payment
    from {{ ref('episode_measures', model) }}
    {%- endfor %}
)

select
    table_name,
    status,
    has_placeholder,
    ignored_column,
    cast(sum(row_count) as bigint) as row_count,
    sum(delivered_payment) as delivered_payment,
    sum(payment) as payment
from delivered
group by table_name, status, has_placeholder, ignored_column
