{{ config(enabled=is_enabled(), materialized='view') }}

-- D2: the chains of stays and the single days that start an episode.
with chains as (
    select * from {{ ref('episode_measures', 'int_defined__chains') }}
    where is_last
),

taken_in as (
    select * from {{ ref('episode_measures', 'int_defined__taken_in_lines') }}
),

-- A professional trigger line belongs to the first chain that it is dated within.
placed_lines as (
    select
        lines.*,
        min(chains.chain) over (partition by lines.measure_id, lines.line_id) as chain
    from {{ ref('episode_measures', 'int_defined__trigger_lines') }} as lines
    left join chains
        on lines.person_id = chains.person_id
        and lines.is_professional
        and lines.service_date between chains.chain_start and chains.chain_end
    left join taken_in
        on lines.measure_id = taken_in.measure_id and lines.line_id = taken_in.line_id
    where lines.anchor = 'event' and lines.can_start and taken_in.line_id is null
),

triggers as (
    select
        measure_id,
        person_id,
        chain,
        cast(null as date) as line_date,
        stratum,
        code,
        true as is_by_stay,
        0 as payment,
        false as is_procedure,
        {{ no_text() }} as line_facility_id,
        false as lacks_stay
    from {{ ref('episode_measures', 'int_defined__triggered_chains') }}
    union all
    select
        measure_id,
        person_id,
        chain,
        case when chain is null then service_date end as line_date,
        stratum,
        code,
        false as is_by_stay,
        payment,
        is_procedure,
        facility_id as line_facility_id,
        chain is null and is_professional and is_in_hospital as lacks_stay
    from placed_lines
),

ranked as (
    select
        *,
        row_number() over (
            partition by measure_id, person_id, chain, line_date
            order by
                is_by_stay desc, payment desc, is_procedure desc, code asc, stratum asc,
                line_facility_id asc nulls last, lacks_stay asc
        ) as preference
    from triggers
),

early_starts as (
    select
        measure_id,
        person_id,
        chain,
        min(service_date) as first_day
    from taken_in
    group by measure_id, person_id, chain
)

select
    -- The id keeps the day of admission, so that it holds when an earlier line comes in.
    {{ episode_id('ranked.measure_id', [
        'ranked.person_id', 'coalesce(chains.chain_start, ranked.line_date)',
        "case when ranked.chain is null then 'day' else chains.first_facility_id end",
    ]) }} as episode_id,
    ranked.measure_id,
    ranked.person_id,
    ranked.chain,
    ranked.stratum,
    ranked.code as trigger_code,
    coalesce(early_starts.first_day, chains.chain_start, ranked.line_date) as anchor_start,
    coalesce(chains.chain_end, ranked.line_date) as anchor_end,
    case when ranked.chain is null then ranked.line_facility_id else chains.first_facility_id end
        as facility_id,
    ranked.lacks_stay
from ranked
left join chains on ranked.person_id = chains.person_id and ranked.chain = chains.chain
left join early_starts
    on ranked.measure_id = early_starts.measure_id
    and ranked.person_id = early_starts.person_id
    and ranked.chain = early_starts.chain
where ranked.preference = 1
