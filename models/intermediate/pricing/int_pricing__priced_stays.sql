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
    {%- for column, otherwise in {
        'price_method': "'own_payment'",
        'price_key': 'null',
        'rate': ratio('stays.own_payment', 'stays.length_of_stay'),
    }.items() %}
    coalesce(
        rung_0.{{ column }}, rung_1.{{ column }}, rung_2.{{ column }}, rung_3.{{ column }},
        rung_4.{{ column }}, rung_5.{{ column }}, {{ otherwise }}
    ) as {{ column }},
    {%- endfor %}
    ways.pricing
from stays
cross join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
left join rates as rung_0
    on case when ways.prices_post_acute_apart and stays.is_post_acute then 0 end = rung_0.rung
left join rates as rung_1 on stays.drg_key = rung_1.price_key and rung_1.rung = 1
left join rates as rung_2 on stays.adsc_key = rung_2.price_key and rung_2.rung = 2
left join rates as rung_3 on stays.drg_key = rung_3.price_key and rung_3.rung = 3
left join rates as rung_4 on stays.adsc_key = rung_4.price_key and rung_4.rung = 4
left join rates as rung_5 on rung_5.rung = 5
