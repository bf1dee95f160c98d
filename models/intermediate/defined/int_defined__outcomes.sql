{{ config(enabled=is_enabled(), materialized='view') }}

-- D8: what followed the anchor's end. Whoever dies stays in the denominators.
with candidates as (
    select * from {{ ref('episode_measures', 'int_defined__candidates') }}
),

lines as (
    select * from {{ ref('episode_measures', 'int_care__kept_lines') }}
    where person_id in (select candidates.person_id from candidates)
),

signs as (
    select
        person_id,
        case when is_post_acute then 'post_acute' else 'readmission' end as indicator,
        admission_date as sign_date
    from {{ ref('episode_measures', 'int_care__stays') }}
    union all
    select
        person_id,
        'emergency_visit' as indicator,
        service_date as sign_date
    from lines
    where
        hcpcs_code in {{ shared_codes('emergency', 'hcpcs') }}
        or revenue_code in {{ shared_codes('emergency', 'revenue') }}
    union all
    select
        person_id,
        'post_acute' as indicator,
        service_date as sign_date
    from lines
    where bill_type in {{ shared_codes('skilled_nursing', 'bill_type') }}
    union all
    select distinct
        person_id,
        'death' as indicator,
        death_date as sign_date
    from candidates
),

watched as (
    select
        candidates.*,
        indicators.indicator,
        candidates.anchor_end + indicators.first_day as first_date,
        candidates.anchor_end + indicators.last_day as last_date
    from candidates
    cross join (
        values
        ('readmission', 1, 30), ('emergency_visit', 1, 30), ('death', 0, 30), ('post_acute', 0, 3)
    ) as indicators (indicator, first_day, last_day)
)

select
    watched.measure_id,
    watched.episode_id,
    watched.indicator,
    count(signs.person_id) > 0 as is_met,
    case
        when watched.death_date <= watched.last_date then watched.window_end else watched.last_date
    end as last_day,
    {{ no_text() }} as waived_reason
from watched
left join signs
    on watched.person_id = signs.person_id
    and watched.indicator = signs.indicator
    and signs.sign_date between watched.first_date and watched.last_date
group by
    watched.measure_id, watched.episode_id, watched.indicator, watched.death_date,
    watched.last_date, watched.window_end
