{{ config(enabled=is_enabled()) }}

-- What each definition finds in the claims, and what the bundles would.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
),

settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

bundle_drgs as (
    select codes.code
    from {{ ref('episode_measures', 'stg_episode_code') }} as codes
    inner join definitions on codes.measure_id = definitions.measure_id
    where
        codes.role = 'trigger' and codes.code_system = 'ms-drg'
        and definitions.is_shipped and not definitions.is_built
),

found as (
    select * from {{ ref('episode_measures', 'int_quality__rule_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__stay_findings') }}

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
        'triggers_not_done' as finding,
        coded.measure_id as subject,
        false as is_warning,
        count(distinct lines.line_id) as affected_count,
        null as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        null as detail
    from {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
    inner join {{ ref('episode_measures', 'int_defined__lines') }} as lines
        on coded.event_id = lines.line_id
    inner join settings
        on lines.service_date between settings.measurement_start and settings.measurement_end
    where coded.role = 'trigger' and lines.is_paid and lines.is_not_done
    group by coded.measure_id

    union all
    select
        'code_lists_outdated' as finding,
        shipped.measure_id as subject,
        true as is_warning,
        1 as affected_count,
        null as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        'Procedure codes are listed through ' || shipped.procedures_through
        || ', and DRGs through ' || shipped.drgs_through || '.' as detail
    from {{ ref('episode_measures', 'bundle_definition') }} as shipped
    inner join definitions on shipped.measure_id = definitions.measure_id and definitions.is_built
    inner join settings
        on least(settings.latest_claim_date, settings.data_through)
        > cast(least(shipped.drgs_through, shipped.procedures_through) as date)

    union all
    select
        'bundles_not_built' as finding,
        'bundles' as subject,
        false as is_warning,
        count(*) as affected_count,
        sum(stays.payment) as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        null as detail
    from {{ ref('episode_measures', 'int_care__stays') }} as stays
    inner join settings
        on stays.discharge_date between settings.measurement_start and settings.measurement_end
    inner join bundle_drgs on stays.drg_code = bundle_drgs.code
    where stays.is_paid and stays.drg_code_type = 'ms-drg'
    having count(*) > 0
)

{{ worded('found') }}
