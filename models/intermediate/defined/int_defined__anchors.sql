{{ config(enabled=is_enabled()) }}

-- D2: the chains of stays and the days that start an episode.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
),

coded as (
    select * from {{ ref('episode_measures', 'int_defined__coded_care') }}
    where role in ('trigger', 'qualifier')
),

chains as (
    select * from {{ ref('episode_measures', 'int_defined__chains') }}
    where is_last
),

qualified_strata as (
    select distinct
        measure_id,
        name
    from {{ ref('episode_measures', 'int_codes__rules') }}
    where role = 'qualifier'
),

stay_triggers as (
    select
        coded.measure_id,
        chains.person_id,
        chains.chain,
        chains.anchor_start,
        coded.name as stratum,
        coded.code,
        case
            when coded.code_system like '%-drg' then 1
            when coded.code_system like '%-pcs' then 2
            else 3
        end as precedence,
        0 as payment,
        {{ no_text() }} as line_facility
    from coded
    inner join chains on coded.event_id = chains.stay_id
    left join qualified_strata
        on coded.measure_id = qualified_strata.measure_id and coded.name = qualified_strata.name
    left join coded as qualifiers
        on coded.measure_id = qualifiers.measure_id
        and coded.event_id = qualifiers.event_id
        and coded.name = qualifiers.name
        and qualifiers.role = 'qualifier'
    where coded.role = 'trigger' and (qualified_strata.name is null or qualifiers.name is not null)
),

-- Facility lines are triggers, or professional ones where episodes go to the physician. A
-- professional line belongs to the first chain that it is dated within.
line_triggers as (
    select
        coded.measure_id,
        lines.person_id,
        min(chains.chain) as chain,
        coalesce(min(chains.anchor_start), lines.service_date) as anchor_start,
        coded.name as stratum,
        coded.code,
        4 as precedence,
        lines.payment,
        lines.facility_id as line_facility
    from coded
    inner join definitions on coded.measure_id = definitions.measure_id
    inner join {{ ref('episode_measures', 'int_defined__lines') }} as lines
        on coded.event_id = lines.line_id
    left join chains
        on lines.person_id = chains.person_id
        and lines.is_professional
        and lines.service_date between chains.anchor_start and chains.anchor_end
    where
        coded.role = 'trigger'
        and coded.code_system = 'hcpcs'
        and lines.is_professional = definitions.goes_to_physician
        and not (lines.is_professional and lines.is_helper)
    group by
        coded.measure_id, lines.person_id, lines.line_id, lines.service_date, coded.name,
        coded.code, lines.payment, lines.facility_id
),

ranked as (
    select
        *,
        row_number() over (
            partition by measure_id, person_id, chain, anchor_start
            order by precedence asc, payment desc, code asc, line_facility asc nulls last
        ) as preference
    from (
        select * from stay_triggers
        union all
        select * from line_triggers
    ) as all_triggers
),

anchors as (
    select
        ranked.measure_id,
        ranked.person_id,
        ranked.chain,
        ranked.stratum,
        ranked.code as trigger_code,
        ranked.anchor_start,
        coalesce(chains.anchor_end, ranked.anchor_start) as anchor_end,
        coalesce(chains.anchor_days, 1) as anchor_days,
        case when ranked.chain is null then ranked.line_facility else chains.facility_id end
            as facility_id
    from ranked
    left join chains on ranked.person_id = chains.person_id and ranked.chain = chains.chain
    where ranked.preference = 1
)

select
    {{ episode_id('anchors.measure_id', [
        'anchors.person_id', 'anchors.anchor_start',
        "case when anchors.chain is null then 'day' else anchors.facility_id end",
    ]) }} as episode_id,
    anchors.*,
    anchors.anchor_start - definitions.days_before as window_start,
    anchors.anchor_end + definitions.days_after as window_end,
    anchors.anchor_start - definitions.lookback_days as lookback_start,
    {{ age_on('members.birth_date', 'anchors.anchor_start') }} as age,
    members.death_date,
    -- D1
    anchors.anchor_end between settings.measurement_start and settings.measurement_end as is_in_year
from anchors
inner join definitions on anchors.measure_id = definitions.measure_id
inner join {{ ref('episode_measures', 'int_settings__run') }} as settings
    on anchors.anchor_end >= settings.prior_start
left join {{ ref('episode_measures', 'int_care__members') }} as members
    on anchors.person_id = members.person_id
