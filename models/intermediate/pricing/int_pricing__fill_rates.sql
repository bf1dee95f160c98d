{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Payments per day of supply of every member's fills in the measurement year (P1, P3).
with totals as (
    select * from {{ ref('episode_measures', 'int_counts__fill_totals') }}
    where is_member and priced_fills > 0 and ndc_code is not null
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
)

select
    'ndc_rate' as price_method,
    totals.ndc_code as price_key,
    {{ ratio('sum(totals.priced_payment)', 'sum(totals.priced_days)') }} as rate,
    cast(sum(totals.priced_fills) as bigint) as claims
from totals
inner join settings
    on totals.service_month between settings.measurement_start and settings.measurement_end
group by totals.ndc_code
