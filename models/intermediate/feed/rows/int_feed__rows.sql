{{ config(enabled=is_enabled(), materialized='view') }}

-- The lines and fills to review together, as they were given, with the keys that the rules compare.
-- For a fill, the code is its drug, the units are its days supply, and each dispensing date is a
-- claim of its own.
{%- set common %}
row_id, person_id, data_source, claim_id, claim_line_number, service_date, claim_key,
original_key, names_original, claim_version, paid_date, file_date, file_name, file_key,
is_negative, is_rejected, left_out_reason, status, content_key, service_key
{%- endset %}

with given as (
    select
        'medical_claim' as table_name,
        {{ common }},
        line_id as line_key,
        paid_amount as given_paid,
        allowed_amount as given_allowed,
        encounter_flag as given_encounter,
        units as given_units,
        claim_paid_amount,
        case when not has_line_payments then claim_paid_amount end as given_header,
        claim_key as dated_claim_key,
        {{ fast_key([
            'claim_type', 'claim_line_number', 'diagnosis_code_1', 'claim_end_date', 'drg_code'
        ]) }} as details_key,
        frequency,
        status = 'void' and {{ billed_frequency() }} != 8 as is_void_by_status,
        claim_type = 'institutional' as is_facility,
        coalesce(hcpcs_code, revenue_code) as code,
        bill_type,
        diagnosis_code_1
    from {{ ref('episode_measures', 'int_feed__lines_to_review') }}
    union all
    select
        'pharmacy_claim' as table_name,
        {{ common }},
        line_id as line_key,
        paid_amount as given_paid,
        allowed_amount as given_allowed,
        encounter_flag as given_encounter,
        {{ to_money('days_supply') }} as given_units,
        null as claim_paid_amount,
        null as given_header,
        {{ fast_key(['claim_key', 'service_date']) }} as dated_claim_key,
        {{ fast_key(['abs(days_supply)', 'abs(quantity)']) }} as details_key,
        case when status = 'void' then 8 else 1 end as frequency,
        status = 'void' as is_void_by_status,
        false as is_facility,
        drug_key as code,
        null as bill_type,
        null as diagnosis_code_1
    from {{ ref('episode_measures', 'int_feed__fills_to_review') }}
)

select
    *,
    {{ payment('given_paid', 'given_allowed') }} as given_payment,
    {{ own_payment('given_paid', 'given_allowed') }} as given_own_payment,
    -- Where no row of a claim has money of its own, the claim's payment gives a row's size (C2).
    coalesce(nullif({{ own_payment('given_paid', 'given_allowed') }}, 0), given_header, 0)
        as given_size,
    -- A bill is a claim's rows of one frequency (F4).
    {{ fast_key(['dated_claim_key', 'frequency', 'is_void_by_status']) }} as bill_key
from given
