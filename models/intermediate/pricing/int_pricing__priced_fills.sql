{{ config(enabled=is_enabled(), materialized='view') }}

-- Paid fills with their price per day (P3). One that is priced by quantity has that cost spread
-- over its days (P9). With no price that fits it, a fill has its own payment.
with fills as (
    select
        *,
        coalesce(days_supply, 1) as priced_days
    from {{ ref('episode_measures', 'int_care__fills') }}
),

prices as (
    select * from {{ ref('episode_measures', 'int_pricing__prices') }}
    where event_type = 'fill'
),

drugs as (
    select * from {{ ref('episode_measures', 'int_codes__drugs') }}
)

select
    fills.person_id,
    fills.line_id as event_id,
    fills.data_source,
    fills.claim_id,
    fills.claim_line_number,
    fills.service_date,
    fills.service_date + (fills.priced_days - 1) as end_date,
    fills.ndc_code,
    drugs.generic_name,
    drugs.therapeutic_class,
    coalesce(by_quantity.price_method, by_day.price_method, 'own_payment') as price_method,
    coalesce(by_quantity.price_key, by_day.price_key) as price_key,
    coalesce(
        {{ ratio('by_quantity.rate * ' ~ to_double('fills.quantity'), 'fills.priced_days') }},
        by_day.rate,
        {{ ratio('greatest(fills.own_payment, 0)', 'fills.priced_days') }}
    ) as unit_price,
    fills.priced_days as supply,
    fills.payment
from fills
left join prices as by_quantity
    on case when fills.quantity > 0 then fills.ndc_code end = by_quantity.price_key
    and by_quantity.unit = 'quantity'
left join prices as by_day
    on case when fills.days_supply is not null then fills.ndc_code end = by_day.price_key
    and by_day.unit = 'day'
left join drugs on fills.drug_key = drugs.drug_key
