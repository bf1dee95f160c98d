{{ config(enabled=is_enabled()) }}

-- D6: the anchor's facility, or the physician with a trigger line or else the best-paid line in it.
-- D9: a year goes to the physician with office visits for it on the most days, then the latest.
-- S6: the line that decides also gives the tax id.
with candidates as (
    select
        found.*,
        definitions.goes_to_physician
    from {{ ref('episode_measures', 'int_defined__candidates') }} as found
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on found.measure_id = definitions.measure_id
),

lines as (
    select
        candidates.episode_id,
        candidates.anchor = 'year' as is_year,
        own.provider_id,
        own.tax_id,
        own.service_date,
        own.payment,
        triggers.line_id is not null as is_trigger
    from candidates
    inner join {{ ref('episode_measures', 'int_defined__lines') }} as own
        on candidates.person_id = own.person_id
        and own.service_date between candidates.anchor_start and candidates.anchor_end
    left join {{ ref('episode_measures', 'int_defined__trigger_lines') }} as triggers
        on candidates.measure_id = triggers.measure_id and own.line_id = triggers.line_id
    where
        candidates.goes_to_physician
        and own.is_paid
        and own.is_professional
        and own.provider_id is not null
        and not (own.is_helper or own.is_anesthesia)
        and (candidates.anchor = 'event' or (own.is_office and triggers.line_id is not null))
),

visits as (
    select
        episode_id,
        provider_id,
        count(distinct service_date) as visit_days
    from lines
    where is_year
    group by episode_id, provider_id
),

physicians as (
    select
        lines.episode_id,
        lines.provider_id,
        lines.tax_id,
        row_number() over (
            partition by lines.episode_id
            order by
                visits.visit_days desc,
                case when lines.is_year then lines.service_date end desc,
                case when lines.is_year then lines.provider_id end asc,
                lines.is_trigger desc,
                lines.payment desc,
                lines.provider_id asc,
                lines.tax_id asc nulls last
        ) as preference
    from lines
    left join visits
        on lines.episode_id = visits.episode_id and lines.provider_id = visits.provider_id
),

responsible as (
    select
        candidates.measure_id,
        candidates.episode_id,
        case
            when candidates.goes_to_physician then physicians.provider_id
            else candidates.facility_id
        end as provider_id,
        'single' as attribution_type,
        physicians.tax_id
    from candidates
    left join physicians
        on candidates.episode_id = physicians.episode_id and physicians.preference = 1
)

select * from responsible
where provider_id is not null
