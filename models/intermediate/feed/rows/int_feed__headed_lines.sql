{{ config(materialized='view') }}

-- F6, the first time: only rows of one version, file and paid date lend each other a header.
{%- set reviewed = ref('episode_measures', 'int_feed__lines_to_review') %}
{%- set delivery = fast_key([
    'claim_key', 'claim_version', 'file_name', 'file_date', 'paid_date'
]) %}

with lenders as (
    select
        *,
        {{ own_payment() }} as own_payment,
        {{ delivery }} as delivery_key
    from {{ reviewed }}
    where is_uneven and left_out_reason is null
),

{{ first_headers('lenders', 'delivery_key') }}

select
    {{ with_headers(columns_except(reviewed)) }}
from {{ reviewed }} as lines
left join headers on {{ delivery }} = headers.delivery_key
