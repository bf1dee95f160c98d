{{ config(enabled=is_enabled()) }}

-- The lines of the claims that go through the feed rules, after F6's first turn: rows of one
-- version, file and paid date lend each other a header.
{%- set delivered = ref('episode_measures', 'int_feed__delivered_lines') %}
{%- set columns = columns_except(delivered, ['day_key', 'file_order']) %}

with lines as (
    select
        delivered.*,
        claims.is_uneven,
        claims.has_line_payments,
        {{ file_key() }} as file_key,
        {{ fast_key([
            'delivered.claim_key', 'claim_version', 'file_name', 'file_date', 'paid_date'
        ]) }} as delivery_key
    from {{ delivered }} as delivered
    inner join {{ ref('episode_measures', 'int_feed__sorted_claims') }} as claims
        on delivered.claim_key = claims.claim_key
),

lenders as (
    select
        *,
        {{ own_payment() }} as own_payment
    from lines
    where is_uneven and left_out_reason is null
),

headers as (
    {{ first_headers('lenders', 'delivery_key') }}
),

headed as (
    select
        {{ with_headers(columns + ['is_uneven', 'has_line_payments', 'file_key']) }}
    from lines
    left join headers on lines.delivery_key = headers.delivery_key
)

select
    *,
    {{ content_key(ref('episode_measures', 'stg_medical_claim')) }} as content_key,
    {{ line_service_key() }} as service_key,
    case when status = 'void' then 8 else {{ billed_frequency() }} end as frequency,
    {{ row_serial() }} as row_id
from headed
