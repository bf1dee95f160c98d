{{ config(enabled=is_enabled()) }}

-- What each definition finds in the claims, and what the bundles would.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

triggers as (
    select * from {{ ref('episode_measures', 'stg_episode_code') }}
    where role = 'trigger'
),

unused as (
    select
        listed.measure_id,
        listed.code_from || coalesce('-' || nullif(listed.code_to, listed.code_from), '') as code
    from {{ ref('episode_measures', 'int_codes__listed') }} as listed
    left join {{ ref('episode_measures', 'int_codes__matches') }} as matches
        on listed.measure_id = matches.measure_id
        and listed.code_set = matches.code_set
        and {{ is_within('matches.code', 'listed.code_from', 'listed.code_to') }}
    where
        listed.source_table = 'episode_code' and listed.code_set like 'trigger|%'
        and matches.code is null
),

numbered as (
    select
        *,
        row_number() over (partition by measure_id order by code) <= 20 as is_shown
    from unused
),

found as (
    select * from {{ ref('episode_measures', 'int_quality__form') }}

    union all
    select
        'anchors_found' as finding,
        definitions.measure_id as subject,
        false as is_warning,
        count(anchors.episode_id) as affected_count,
        null as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        null as detail
    from definitions
    left join {{ ref('episode_measures', 'int_defined__anchors') }} as anchors
        on definitions.measure_id = anchors.measure_id and anchors.is_in_year
    where definitions.is_built
    group by definitions.measure_id

    union all
    select
        'unused_triggers' as finding,
        measure_id as subject,
        false as is_warning,
        count(*) as affected_count,
        null as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        replace({{ sorted_list('case when is_shown then code end') }}, ' ', ', ')
        || case when count(*) > 20 then ' and others.' else '.' end as detail
    from numbered
    group by measure_id

    union all
    select
        'bundles_not_built' as finding,
        definitions.measure_id as subject,
        false as is_warning,
        count(*) as affected_count,
        sum(stays.payment) as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        null as detail
    from {{ ref('episode_measures', 'int_care__stays') }} as stays
    inner join settings
        on stays.discharge_date between settings.measurement_start and settings.measurement_end
    inner join triggers
        on stays.drg_code_type = triggers.code_system
        and stays.drg_code between left(triggers.code, 3) and right(triggers.code, 3)
    inner join definitions on triggers.measure_id = definitions.measure_id
    where stays.is_paid and definitions.is_shipped and not definitions.is_built
    group by definitions.measure_id
)

{{ worded('found') }}
