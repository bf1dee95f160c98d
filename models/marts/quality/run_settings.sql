{{ config(enabled=is_enabled()) }}

with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select
    'format_version' as name,
    '4' as value
union all
select
    'product_version' as name,
    '0.4.0' as value
{%- for name in [
    'measures', 'measurement_start', 'measurement_end', 'data_through', 'payment_basis',
    'price_facility_separately', 'price_reference_year', 'risk_model', 'min_episodes',
    'asthma_ed_diagnosis_positions', 'max_rejected_share', 'feed_guesses', 'departures',
    'latest_claim_date', 'stay_price',
] %}
union all
select
    '{{ name }}' as name,
    {{ to_text(name) }} as value
from settings
{%- endfor %}
