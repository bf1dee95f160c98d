{{ config(enabled=is_enabled(), materialized='view') }}

{%- set staged = ref('episode_measures', 'stg_pharmacy_claim') %}
{%- set columns = [
    'data_source', 'claim_id', 'claim_line_number', 'person_id', 'service_date', 'ndc_code',
    'drug_name', 'drug_key', 'quantity', 'claim_key',
] %}

select
    {{ columns | join(', ') }},
    line_id,
    days_supply,
    paid_amount,
    allowed_amount,
    encounter_flag,
    {{ payment_columns() }}
from {{ staged }} as staged
where
    not exists (
        select 1 from {{ ref('episode_measures', 'int_feed__fills_to_review') }} as reviewed
        where reviewed.day_key = staged.day_key
    )

union all
select
    reviewed.{{ columns | join(', reviewed.') }},
    {{ fast_key(['reviewed.row_id']) }} as line_id,
    {{ to_integer('amounts.units') }} as days_supply,
    amounts.paid_amount,
    amounts.allowed_amount,
    amounts.encounter_flag,
    amounts.payment,
    amounts.own_payment,
    amounts.is_paid
from {{ ref('episode_measures', 'int_feed__fills_to_review') }} as reviewed
inner join {{ ref('episode_measures', 'int_feed__final_amounts') }} as amounts
    on reviewed.row_id = amounts.row_id
