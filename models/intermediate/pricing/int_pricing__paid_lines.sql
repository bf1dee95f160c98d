{{ config(enabled=is_enabled(), materialized='view') }}

-- The kept outpatient lines that are paid, once packaged lines have given their money away (F9).
-- A line comes once for each way of pricing.
{%- set kept = ref('episode_measures', 'int_care__kept_lines') %}

with emergency_claims as (
    select distinct claim_key from {{ kept }}
    where
        claim_type = 'institutional'
        and {{ is_in_set('revenue_code', 'emergency', 'revenue') }}
)

select
    {%- for column in columns_except(kept, [
        'paid_amount', 'allowed_amount', 'encounter_flag', 'payment', 'own_payment', 'is_paid'
    ]) %}
    kept.{{ column }},
    {%- endfor %}
    coalesce(packaged.payment, kept.payment) as payment,
    coalesce(packaged.own_payment, kept.own_payment) as own_payment,
    true as is_paid,
    ways.*,
    -- M3
    case
        when kept.is_skilled_nursing then 'skilled_nursing'
        {%- for setting in ['home_health', 'hospice'] %}
        when {{ is_in_set('kept.bill_type', setting, 'bill_type') }} then '{{ setting }}'
        {%- endfor %}
        when
            emergency_claims.claim_key is not null
            or {{ is_in_set('kept.place_of_service', 'emergency', 'place_of_service') }}
            then 'emergency'
        when {{ is_centre_line() }} then 'surgery_centre'
        when kept.claim_type = 'institutional' then 'hospital_outpatient'
        else 'professional'
    end as care_setting
from {{ kept }} as kept
cross join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
left join {{ ref('episode_measures', 'int_pricing__packaged_lines') }} as packaged
    on case when ways.is_ours then kept.line_id end = packaged.line_id
left join emergency_claims on kept.claim_key = emergency_claims.claim_key
where not kept.is_acute and coalesce(packaged.is_paid, kept.is_paid)
