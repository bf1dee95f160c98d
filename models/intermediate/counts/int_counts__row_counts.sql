{{ config(enabled=is_enabled()) }}

-- Rows in and rows used are counted apart from the rows left out, so that a test can add them up.
with deliveries as (
    select * from {{ ref('episode_measures', 'int_counts__deliveries') }}
),

left_out as (
    select
        table_name,
        count(case when is_rejected then 1 end) as rows_rejected,
        count(case when not is_rejected then 1 end) as rows_cancelled,
        count(case when not was_loaded then 1 end) as rows_not_loaded
    from {{ ref('episode_measures', 'int_counts__left_out_rows') }}
    group by table_name
),

staged as (
    select
        'medical_claim' as table_name,
        (
            select coalesce(sum(claims.row_count), 0)
            from {{ ref('episode_measures', 'int_feed__sorted_claims') }} as claims
        ) as rows_staged,
        coalesce(sum(lines), 0) as rows_used
    from {{ ref('episode_measures', 'int_counts__line_totals') }}
    union all
    select
        'pharmacy_claim' as table_name,
        (
            select coalesce(sum(deliveries.row_count), 0) from deliveries
            where deliveries.table_name = 'pharmacy_claim'
        ) as rows_staged,
        coalesce(sum(fills), 0) as rows_used
    from {{ ref('episode_measures', 'int_counts__fill_totals') }}
    union all
    select
        'eligibility' as table_name,
        coalesce(sum(row_count), 0) as rows_staged,
        coalesce(sum(rows_used), 0) as rows_used
    from {{ ref('episode_measures', 'int_counts__span_totals') }}
    {%- for table in reference_inputs() %}
    union all
    select
        '{{ table }}' as table_name,
        count(*) as rows_staged,
        count(case when left_out_reason is null then 1 end) as rows_used
    from {{ ref('episode_measures', 'stg_' ~ table) }}
    {%- endfor %}
    {%- for table in [
        'episode_definition', 'episode_code', 'episode_stratum', 'contract', 'target_price'
    ] %}
    union all
    select
        '{{ table }}' as table_name,
        count(*) as rows_staged,
        count(*) as rows_used
    from {{ ref('episode_measures', 'stg_' ~ table) }}
    {%- if table.startswith('episode_') %}
    where not is_shipped
    {%- endif %}
    {%- endfor %}
)

select
    staged.table_name,
    cast(staged.rows_staged + coalesce(left_out.rows_not_loaded, 0) as bigint) as rows_in,
    cast(staged.rows_used as bigint) as rows_used,
    coalesce(left_out.rows_rejected, 0) as rows_rejected,
    coalesce(left_out.rows_cancelled, 0) as rows_cancelled
from staged
left join left_out on staged.table_name = left_out.table_name
