{{ config(enabled=is_enabled()) }}

select
    measure_id,
    episode_id,
    event_type,
    data_source,
    claim_id,
    claim_line_number,
    stay_claim_ids,
    service_date,
    service_category,
    betos_code,
    code_type,
    code,
    modifier,
    drg_code_type,
    diagnosis_code_type,
    principal_diagnosis,
    generic_name,
    therapeutic_class,
    related_by,
    related_code,
    rule_table,
    price_method,
    price_key,
    units,
    unit_price,
    standard_cost,
    {{ to_double('payment') }} as payment,
    paid_cost,
    care_setting
from {{ ref('episode_measures', 'int_episodes__window_events') }}
where is_related
