{{ config(enabled=is_enabled()) }}

with {{ standard_input('pharmacy_claim') }},

checked as (
    select
        *,
        coalesce(claim_status, 'paid') as status,
        case
            when unreadable_column is not null then 'unreadable_' || unreadable_column
            when person_id is null then 'missing_person_id'
            when claim_id is null then 'missing_claim_id'
            when {{ real_date('dispensing_date') }} is null then 'missing_dispensing_date'
        end as rejection_reason
    from standard
)

select
    data_source,
    claim_id,
    {{ to_integer('claim_line_number') }} as claim_line_number,
    person_id,
    dispensing_date as service_date,
    ndc_code,
    drug_name,
    coalesce(ndc_code, 'name:' || upper(drug_name)) as drug_key,
    case when abs(days_supply) <= 365 then {{ to_integer('days_supply') }} end as days_supply,
    quantity,
    {%- for amount in ['paid_amount', 'allowed_amount'] %}
    {{ by_status(amount) }} as {{ amount }},
    {%- endfor %}
    encounter_flag and status != 'denied' as encounter_flag,
    {{ delivery_columns('pharmacy_claim', 'dispensing_date', 'days_supply') }},
    has_placeholder or coalesce(abs(days_supply) > 365, false) as has_placeholder
from checked
