{{ config(enabled=is_enabled()) }}

with standard as (
    {{ read_claims('pharmacy_claim') }}
),

checked as (
    select
        *,
        coalesce(claim_status, 'paid') as status,
        {{ claim_key('pharmacy_claim', 'claim_id') }} as claim_key,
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
    {{ by_status('paid_amount') }} as paid_amount,
    {{ by_status('allowed_amount') }} as allowed_amount,
    encounter_flag and status != 'denied' as encounter_flag,
    status,
    {{ to_integer('claim_version') }} as claim_version,
    case
        when original_claim_id != claim_id
            then {{ claim_key('pharmacy_claim', 'original_claim_id') }}
    end as original_key,
    original_claim_id is not null as names_original,
    {{ real_date('paid_date') }} as paid_date,
    {{ real_date('file_date') }} as file_date,
    file_name,
    file_order,
    {{ payment() }} as delivered_payment,
    ignored_column,
    {{ is_negative('days_supply') }} as is_negative,
    claim_key,
    {{ fast_key(['person_id', 'dispensing_date']) }} as day_key,
    {{ fast_key(['claim_key', 'claim_line_number', 'dispensing_date']) }} as line_id,
    rejection_reason is not null as is_rejected,
    coalesce(
        rejection_reason, case when status in ('pending', 'rejected') then 'not_adjudicated' end
    ) as left_out_reason,
    has_placeholder or coalesce(abs(days_supply) > 365, false) as has_placeholder
from checked
