{{ config(enabled=is_enabled()) }}

-- F7: how each reviewed claim's payment stands on its lines. Denied lines and the unpaid rows of F5
-- say nothing about that.
with lines as (
    select
        *,
        coalesce(data_source || ' ', '') || claim_type || case
            when claim_type = 'institutional' then coalesce(' ' || left(bill_type, 2) || 'x', '')
            else ''
        end as feed,
        {{ feed_key() }} as feed_key,
        {{ service_code_key() }} as service_code_key,
        {{ is_total_line() }} as is_total,
        not {{ is_total_line() }} as is_counted
    from {{ ref('episode_measures', 'int_feed__settled_lines') }}
    where status != 'denied' and not is_conflicting
),

claims as (
    select
        claim_key,
        person_id,
        min(feed) as feed,
        {{ value_of_lowest('feed_key', 'feed') }} as feed_key,
        {{ any_true() }}(is_acute) as is_acute,
        {%- for name, lines in {'line': 'not is_total', 'total': 'is_total'}.items() %}
        coalesce(max(case when {{ lines }} then paid_amount end), 0) as {{ name }}_paid,
        coalesce(max(case when {{ lines }} then allowed_amount end), 0) as {{ name }}_allowed,
        {%- endfor %}
        {{ claim_payment_sums() }}
    from lines
    group by claim_key, person_id
),

-- Where only claim_paid_amount has the payment, the latest row gives it, or one that was reduced.
headers as (
    select
        claim_key,
        header_amount,
        row_number() over (
            partition by claim_key
            order by
                paid_date desc nulls last, file_date desc nulls last, file_key desc nulls last,
                header_amount < claim_paid_amount desc, header_amount desc
        ) as preference
    from {{ ref('episode_measures', 'int_feed__settled_lines') }}
    where header_amount is not null and status != 'denied' and not is_conflicting
)

select
    claims.*,
    headers.header_amount as header_paid,
    coalesce(claims.claim_paid_amount, nullif(claims.total_paid, 0)) as stated_paid,
    {{ claim_shape() }} as shape
from claims
left join headers on claims.claim_key = headers.claim_key and headers.preference = 1
