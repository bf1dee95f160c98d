{{ config(enabled=is_enabled(), materialized='view') }}

-- D9: the year is the anchor of whoever met a trigger in it or the year before, by one paid stay or
-- by paid lines on enough days. The latest of these gives the stratum.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
    where anchor = 'year'
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

lines as (
    select found.*
    from {{ ref('episode_measures', 'int_defined__trigger_lines') }} as found
    inner join settings
        on found.service_date between settings.prior_start and settings.measurement_end
    where found.anchor = 'year'
),

seen_enough as (
    select
        lines.measure_id,
        lines.person_id
    from lines
    inner join definitions on lines.measure_id = definitions.measure_id
    group by lines.measure_id, lines.person_id, definitions.min_visits
    having count(distinct lines.service_date) >= definitions.min_visits
),

triggers as (
    select
        coded.measure_id,
        coded.person_id,
        coded.stratum,
        coded.code,
        coded.event_date,
        true as is_stay,
        coalesce(matches.names_severity, false) as names_severity
    from {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
    inner join definitions on coded.measure_id = definitions.measure_id
    inner join {{ ref('episode_measures', 'int_care__stays') }} as stays
        on coded.event_id = stays.stay_id
    inner join settings
        on coded.event_date between settings.prior_start and settings.measurement_end
    left join {{ ref('episode_measures', 'int_codes__matches') }} as matches
        on coded.rule_id = matches.code_set and coded.code = matches.code
    where coded.role = 'trigger' and coded.event_type = 'stay' and stays.is_paid
    union all
    select
        lines.measure_id,
        lines.person_id,
        lines.stratum,
        lines.code,
        lines.service_date as event_date,
        false as is_stay,
        false as names_severity
    from lines
    inner join seen_enough
        on lines.measure_id = seen_enough.measure_id and lines.person_id = seen_enough.person_id
),

ranked as (
    select
        *,
        row_number() over (
            partition by measure_id, person_id
            order by event_date desc, is_stay desc, code asc, names_severity desc, stratum asc
        ) as preference
    from triggers
)

select
    {{ episode_id('ranked.measure_id', ['ranked.person_id', 'settings.measurement_start']) }}
        as episode_id,
    ranked.measure_id,
    ranked.person_id,
    cast(null as bigint) as chain,
    ranked.stratum,
    ranked.code as trigger_code,
    settings.measurement_start as anchor_start,
    settings.measurement_end as anchor_end,
    {{ no_text() }} as facility_id,
    false as lacks_stay
from ranked
cross join settings
where ranked.preference = 1
