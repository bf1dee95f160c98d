{{ config(enabled=is_enabled(), materialized='view') }}

-- Paid stays with the first per diem on the ladder that fits them (P4). When no stay of the
-- measurement year has a payment, a stay has only its own.
with stays as (
    select * from {{ ref('episode_measures', 'int_pricing__grouped_stays') }}
),

rates as (
    select * from {{ ref('episode_measures', 'int_pricing__prices') }}
    where event_type = 'stay'
)

select
    stays.*,
    coalesce(
        rung_1.price_method, rung_2.price_method, rung_3.price_method, rung_4.price_method,
        rung_5.price_method, 'own_payment'
    ) as price_method,
    coalesce(
        rung_1.price_key, rung_2.price_key, rung_3.price_key, rung_4.price_key, rung_5.price_key
    ) as price_key,
    coalesce(
        rung_1.rate, rung_2.rate, rung_3.rate, rung_4.rate, rung_5.rate,
        {{ ratio('stays.own_payment', 'stays.length_of_stay') }}
    ) as unit_price
from stays
left join rates as rung_1 on stays.drg_key = rung_1.price_key and rung_1.rung = 1
left join rates as rung_2 on stays.adsc_key = rung_2.price_key and rung_2.rung = 2
left join rates as rung_3 on stays.drg_key = rung_3.price_key and rung_3.rung = 3
left join rates as rung_4 on stays.adsc_key = rung_4.price_key and rung_4.rung = 4
left join rates as rung_5 on rung_5.rung = 5
