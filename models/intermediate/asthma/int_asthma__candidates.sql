{{ config(enabled=is_enabled('asthma')) }}

-- Two asthma claims 60 days apart and one asthma medicine in the prior year (section 1, A2, A3).
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
),

fills as (
    select * from {{ ref('episode_measures', 'int_care__coded_fills') }}
    where measure_id = 'asthma' and code_set = 'qualifying_drug'
),

qualified as (
    select person_id from {{ ref('episode_measures', 'int_asthma__diagnosed') }}
    intersect
    select fills.person_id
    from fills
    inner join settings on fills.service_date between settings.prior_start and settings.prior_end
),

aged as (
    select
        qualified.person_id,
        settings.measurement_start,
        settings.measurement_end,
        settings.prior_start,
        -- A1
        {{ age_on('members.birth_date', 'settings.prior_start') }} as age
    from qualified
    cross join settings
    left join members on qualified.person_id = members.person_id
)

select
    {{ episode_id("'asthma'", ['person_id', 'measurement_start']) }} as episode_id,
    person_id,
    measurement_start as trigger_date,
    measurement_start as window_start,
    measurement_end as window_end,
    prior_start as lookback_start,
    age,
    case
        when age >= 51 then '51+'
        when age >= 13 then '13-50'
        when age >= 5 then '5-12'
    end as stratum,
    cast(null as {{ fast_key_type() }}) as anchor_stay_id,
    {{ no_text() }} as trigger_code,
    {{ no_text() }} as site
from aged
