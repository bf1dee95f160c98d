{{ config(enabled=is_enabled()) }}

-- Why a contract or a price cannot work: the table, the row and the cause. It reads no claims, so
-- that it can stop a build at once, and it knows the measures that are not built too.
with measures as (
    select
        measure_id,
        measure_id as indicator_set,
        strata
    from {{ ref('episode_measures', 'measures') }}
    union all
    select
        measure_id,
        case when anchor = 'event' then 'defined' end as indicator_set,
        null as strata
    from {{ ref('episode_measures', 'stg_episode_definition') }}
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

own_indicators as (
    select
        measure_id,
        name as indicator,
        coalesce(max(better), 'neither') as better
    from codes
    where role = 'outcome'
    group by measure_id, name
),

problems as (
    select
        'contract' as table_name,
        contracts.row_key,
        case
            when measures.measure_id is null then 'no cost measure has this measure_id'
            when contracts.problem is not null then contracts.problem
            when contracts.gate is not null and coalesce(own.better, listed.better) is null
                then 'the gate ' || contracts.gate || ' is no indicator of the measure'
            when coalesce(own.better, listed.better) = 'neither'
                then 'the gate ' || contracts.gate || ' has no better direction'
        end as cause
    from {{ ref('episode_measures', 'stg_contract') }} as contracts
    left join measures on contracts.measure_id = measures.measure_id
    left join own_indicators as own
        on contracts.measure_id = own.measure_id and contracts.gate = own.indicator
    left join {{ ref('episode_measures', 'outcome_indicators') }} as listed
        on measures.indicator_set = listed.measure_id and contracts.gate = listed.indicator
    union all
    select
        'target_price' as table_name,
        prices.row_key,
        case
            when measures.measure_id is null then 'no cost measure has this measure_id'
            when prices.problem is not null then prices.problem
            when position(', ' || prices.stratum || ',' in ', ' || measures.strata || ',') = 0
                then 'the measure has no such stratum, only ' || measures.strata
            when prices.stratum is not null and coalesce(measures.strata, triggered.stratum) is null
                then 'the measure has no such stratum'
        end as cause
    from {{ ref('episode_measures', 'stg_target_price') }} as prices
    left join measures on prices.measure_id = measures.measure_id
    left join triggered
        on prices.measure_id = triggered.measure_id and prices.stratum = triggered.stratum
)

select distinct table_name || ', row "' || coalesce(row_key, '') || '": ' || cause || '.' as problem
from problems
where cause is not null
