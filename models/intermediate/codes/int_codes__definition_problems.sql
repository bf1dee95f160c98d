{{ config(enabled=is_enabled()) }}

-- Why a definition cannot work: the table, the row and the cause.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
),

codes as (
    select * from {{ ref('episode_measures', 'stg_episode_code') }}
),

strata as (
    select * from {{ ref('episode_measures', 'stg_episode_stratum') }}
),

triggered as (
    select distinct
        measure_id,
        name as stratum
    from codes
    where role = 'trigger'
),

ranges as (
    select distinct
        listed.*,
        codes.role,
        codes.name,
        codes.from_date,
        codes.to_date
    from {{ ref('episode_measures', 'int_codes__listed') }} as listed
    inner join codes on listed.measure_id = codes.measure_id and listed.code_set = codes.code_set
),

successors as (
    select
        strata.measure_id,
        strata.stratum,
        split_part({{ replace_pattern('strata.gives_way_to', ' +', ' ') }}, ' ', numbers.n)
            as successor
    from strata
    inner join {{ numbers(1, 100) }} on strata.gives_way_to is not null
),

problems as (
    select
        'episode_definition' as table_name,
        definitions.measure_id as row_key,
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
        coalesce(codes.problem, case
            when definitions.measure_id is null then 'your episode_definition has no such measure'
            when codes.role = 'exclusion' and reasons.reason is not null
                then 'that reason is one of our own, so give it another name'
            when codes.role != 'exclusion' and codes.name is not null and triggered.stratum is null
                then 'no trigger has that stratum'
        end) as cause
    from codes
    left join definitions
        on codes.measure_id = definitions.measure_id and codes.is_shipped = definitions.is_shipped
    left join triggered
        on codes.measure_id = triggered.measure_id and codes.name = triggered.stratum
    left join {{ ref('episode_measures', 'exclusion_reasons') }} as reasons
        on codes.name = reasons.reason and reasons.measure_id = 'defined'
    union all
    select
        'episode_code' as table_name,
        measure_id || ' ' || role || ' ' || code_from || '-' || code_to as row_key,
        'the range ends before it starts' as cause
    from ranges
    where left(code_from, cast(length(code_to) as integer)) > code_to
    union all
    select
        'episode_code' as table_name,
        one.measure_id || ' trigger ' || one.name || ' ' || one.code_from as row_key,
        'that code also triggers ' || other.name || ' on the same dates' as cause
    from ranges as one
    inner join ranges as other
        on one.measure_id = other.measure_id
        and one.code_system = other.code_system
        and one.name != other.name
        and one.from_date <= other.to_date
        and one.to_date >= other.from_date
        and {{ is_within('one.code_from', 'other.code_from', 'other.code_to') }}
    where one.role = 'trigger' and other.role = 'trigger'
    union all
    select
        'episode_stratum' as table_name,
        {{ joined(' ', ['strata.measure_id', 'strata.stratum']) }} as row_key,
        case
            when triggered.stratum is null then 'no trigger has that measure and stratum'
            when count(*) over (partition by strata.measure_id, strata.stratum) > 1
                then 'the stratum is described twice'
        end as cause
    from strata
    left join triggered
        on strata.measure_id = triggered.measure_id and strata.stratum = triggered.stratum
    union all
    select
        'episode_stratum' as table_name,
        successors.measure_id || ' ' || successors.stratum as row_key,
        'it gives way to ' || successors.successor || ', which no trigger has' as cause
    from successors
    left join triggered
        on successors.measure_id = triggered.measure_id and successors.successor = triggered.stratum
    where successors.successor != '' and triggered.stratum is null
)

select distinct table_name || ', row "' || coalesce(row_key, '') || '": ' || cause || '.' as problem
from problems
where cause is not null
