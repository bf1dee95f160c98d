{{ config(enabled=is_enabled()) }}

-- The vars and the periods (C1), as one row. Nothing reads the clock.
{%- set line_totals = ref('episode_measures', 'int_counts__line_totals') %}
{{ refuse_many_rejections(
    ref('episode_measures', 'int_counts__row_counts'),
    ref('episode_measures', 'int_counts__left_out_rows'),
) }}
{{ refuse_unknown_year(ref('episode_measures', 'int_settings__period')) }}

with period as (
    select * from {{ ref('episode_measures', 'int_settings__period') }}
),

departures as (
    select * from {{ ref('episode_measures', 'stg_departures') }}
    where kind = 'departure'
),

latest as (
    select max(last_date) as last_date from {{ line_totals }}
),

chosen as (
    select
        period.measurement_start,
        coalesce(cast({{ quoted(setting('data_through')) }} as date), latest.last_date)
            as data_through,
        latest.last_date as latest_claim_date
    from period
    cross join latest
)

select
    measurement_start,
    {{ add_months('measurement_start', 12) }} - 1 as measurement_end,
    {{ add_months('measurement_start', -12) }} as prior_start,
    measurement_start - 1 as prior_end,
    data_through,
    latest_claim_date,
    trim({{ quoted(measures_built() | join(' ')) }} || ' ' || coalesce((
        select {{ sorted_list('definitions.measure_id') }}
        from {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        where definitions.is_built
    ), '')) as measures,
    {{ names_in_force('departures', 'departure_id') }} as departures,
    {{ names_in_force(ref('episode_measures', 'stg_feed_guesses'), 'guess') }} as feed_guesses,
    {{ quoted(setting('payment_basis')) }} as payment_basis,
    {{ setting('price_facility_separately') }} as price_facility_separately,
    cast(
        coalesce(
            cast({{ quoted(setting('price_reference_year')) }} as integer),
            extract(year from measurement_start)
        ) as integer
    ) as price_reference_year,
    {{ quoted(setting('stay_price')) }} as stay_price,
    {{ quoted(setting('risk_model')) }} as risk_model,
    {{ setting('min_episodes') }} as min_episodes,
    {{ setting('asthma_ed_diagnosis_positions') }} as asthma_ed_diagnosis_positions,
    cast({{ setting('max_rejected_share') }} as {{ double_type() }}) as max_rejected_share
from chosen
