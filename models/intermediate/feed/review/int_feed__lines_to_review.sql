{{ config(enabled=is_enabled()) }}

-- The lines of the claims that go through the feed rules, after F6's first turn: rows of one
-- version, file and paid date lend each other a header.
{%- set staged = ref('episode_measures', 'stg_medical_claim') %}
{%- set columns = columns_except(staged, ['day_key']) %}
{%- set delivery = fast_key([
    'claim_key', 'claim_version', 'file_name', 'file_date', 'paid_date'
]) %}

with lines as (
    select
        {%- for column in columns %}
        staged.{{ column }},
        {%- endfor %}
        claims.is_uneven,
        not claims.is_numbered as may_share_line,
        claims.has_line_payments
    from {{ staged }} as staged
    inner join {{ ref('episode_measures', 'int_feed__sorted_claims') }} as claims
        on staged.claim_key = claims.claim_key
),

lenders as (
    select
        *,
        {{ own_payment() }} as own_payment,
        {{ delivery }} as delivery_key
    from lines
    where is_uneven and left_out_reason is null
),

{{ first_headers('lenders', 'delivery_key') }},

headed as (
    select
        {{ with_headers(columns + ['is_uneven', 'may_share_line', 'has_line_payments']) }}
    from lines
    left join headers on {{ delivery }} = headers.delivery_key
)

select
    *,
    {{ content_key(staged) }} as content_key,
    {{ line_service_key() }} as service_key,
    case when status = 'void' then 8 else {{ billed_frequency() }} end as frequency,
    {{ row_serial() }} as row_id
from headed
