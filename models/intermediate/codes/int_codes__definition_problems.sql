{{ config(enabled=is_enabled()) }}

-- Why a definition cannot work: the table, the row and the cause.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
),

codes as (
    select * from {{ ref('episode_measures', 'stg_episode_code') }}
),

triggered as (
    select distinct
        measure_id,
        stratum
    from codes
    where role = 'trigger'
),

problems as (
    select
        'episode_definition' as table_name,
        left(definitions.measure_id, 80) as row_key,
        coalesce(definitions.problem, case
            when count(case when codes.role = 'trigger' then 1 end) = 0
                then 'episode_code has no trigger for it'
            when
                not definitions.counts_all
                and count(case when codes.role = 'related' then 1 end) = 0
                then 'it counts related care, but episode_code has no related code for it'
        end) as cause
    from definitions
    left join codes on definitions.measure_id = codes.measure_id
    group by definitions.measure_id, definitions.problem, definitions.counts_all
    union all
    select
        'episode_code' as table_name,
        codes.row_key,
        coalesce(codes.problem, cells.problem, case
            when definitions.measure_id is null then 'your episode_definition has no such measure'
            -- A definition may be older than these two reasons of ours, and then adds to them.
            when codes.role = 'exclusion' and reasons.reason not in ('payer_type', 'missing_stay')
                then 'that reason is one of our own, so give it another name'
            when codes.role = 'qualifier' and definitions.anchor = 'year'
                then 'a year takes no qualifier'
            when codes.stratum is not null and triggered.stratum is null
                then 'no trigger has that stratum'
            when codes.better != min(codes.better) over (partition by codes.measure_id, codes.name)
                then 'another row of this outcome says that higher is better'
        end) as cause
    from codes
    left join {{ ref('episode_measures', 'stg_code_cells') }} as cells
        on codes.code_system = cells.code_system
        and codes.code = cells.cell
        and cells.problem is not null
    left join definitions
        on codes.measure_id = definitions.measure_id and codes.is_shipped = definitions.is_shipped
    left join triggered
        on codes.measure_id = triggered.measure_id and codes.stratum = triggered.stratum
    left join {{ ref('episode_measures', 'exclusion_reasons') }} as reasons
        on codes.name = reasons.reason and reasons.measure_id = 'defined'
    union all
    select
        'episode_code' as table_name,
        measure_id || ' trigger ' || stratum || ' ' || code as row_key,
        'that code also triggers ' || other_stratum || ' on the same dates' as cause
    from {{ ref('episode_measures', 'int_codes__trigger_conflicts') }}
    union all
    select
        'episode_stratum' as table_name,
        {{ joined(' ', ['strata.measure_id', 'strata.stratum']) }} as row_key,
        case
            when triggered.stratum is null then 'no trigger has that measure and stratum'
            when count(*) over (partition by strata.measure_id, strata.stratum) > 1
                then 'the stratum is described twice'
        end as cause
    from {{ ref('episode_measures', 'stg_episode_stratum') }} as strata
    left join triggered
        on strata.measure_id = triggered.measure_id and strata.stratum = triggered.stratum
    union all
    select
        'episode_stratum' as table_name,
        measure_id || ' ' || stratum as row_key,
        'it gives way to ' || successor || ', which no trigger has' as cause
    from {{ ref('episode_measures', 'int_codes__successors') }}
    where not is_known
)

select distinct table_name || ', row "' || coalesce(row_key, '') || '": ' || cause || '.' as problem
from problems
where cause is not null
