{{ config(enabled=is_enabled()) }}

-- The entrants' dispensing events: their paid fills (C3).
with fills as (
    select * from {{ ref('episode_measures', 'int_feed__final_fills') }}
)

select
    person_id,
    line_id,
    data_source,
    claim_id,
    claim_line_number,
    service_date,
    ndc_code,
    drug_key,
    case when days_supply > 0 then days_supply end as days_supply,
    quantity,
    payment,
    own_payment,
    is_paid
from fills
where
    is_paid
    and person_id in (
        select entrants.person_id
        from {{ ref('episode_measures', 'int_care__entrants') }} as entrants
    )
