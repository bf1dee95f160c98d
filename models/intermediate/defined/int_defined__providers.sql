{{ config(enabled=is_enabled()) }}

-- D6: the anchor's facility, or the physician with a trigger line or else the best-paid line in it.
with candidates as (
    select
        found.*,
        definitions.goes_to_physician
    from {{ ref('episode_measures', 'int_defined__candidates') }} as found
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on found.measure_id = definitions.measure_id
),

physicians as (
    select
        candidates.episode_id,
        lines.provider_id,
        row_number() over (
            partition by candidates.episode_id
            order by coded.event_id is null asc, lines.payment desc, lines.provider_id asc
        ) as preference
    from candidates
    inner join {{ ref('episode_measures', 'int_defined__lines') }} as lines
        on candidates.person_id = lines.person_id
        and lines.service_date between candidates.anchor_start and candidates.anchor_end
    left join {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
        on candidates.measure_id = coded.measure_id
        and lines.line_id = coded.event_id
        and coded.role = 'trigger'
        and coded.code_system = 'hcpcs'
    where
        candidates.goes_to_physician
        and lines.is_professional
        and lines.provider_id is not null
        and not (lines.is_helper or lines.is_anesthesia)
),

responsible as (
    select
        candidates.measure_id,
        candidates.episode_id,
        case
            when candidates.goes_to_physician then physicians.provider_id
            else candidates.facility_id
        end as provider_id,
        'single' as attribution_type
    from candidates
    left join physicians
        on candidates.episode_id = physicians.episode_id and physicians.preference = 1
)

select * from responsible
where provider_id is not null
