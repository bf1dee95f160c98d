{{ config(materialized='view') }}

-- Paid stays with the first per diem on the ladder that fits them (P4). When no stay of the
-- measurement year has a payment, a stay has only its own.
with stays as (
    select * from {{ ref('episode_measures', 'int_pricing__grouped_stays') }}
),

rates as (
    select * from {{ ref('episode_measures', 'int_pricing__stay_rates') }}
)

select
    stays.*,
    {%- set rungs = ['drg_key', 'adsc_key', 'drg_key', 'adsc_key', none] %}
    {%- for column, name, fallback in [
        ('price_method', 'price_method', "'own_payment'"),
        ('price_key', 'price_key', 'null'),
        ('rate', 'unit_price', ratio('stays.own_payment', 'stays.length_of_stay')),
    ] %}
    coalesce(
        {% for key in rungs %}rung_{{ loop.index }}.{{ column }}, {% endfor %}{{ fallback }}
    ) as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from stays
{%- for key in rungs %}
left join rates as rung_{{ loop.index }}
    on rung_{{ loop.index }}.rung = {{ loop.index }}
    {% if key %}and stays.{{ key }} = rung_{{ loop.index }}.price_key{% endif %}
{%- endfor %}
