{{ config(enabled=is_enabled()) }}

-- D2: the chains that are anchors by their last stay's trigger: its DRG, then a procedure, then a
-- diagnosis. The DRG is that of the last stay that has one.
with rules as (
    select * from {{ ref('episode_measures', 'int_codes__rules') }}
),

chains as (
    select * from {{ ref('episode_measures', 'int_defined__chains') }}
),

coded as (
    select * from {{ ref('episode_measures', 'int_defined__coded_care') }}
    where event_type = 'stay'
),

triggers as (
    select
        rules.measure_id,
        last_stays.stay_id,
        rules.stratum,
        matches.code,
        case when matches.names_severity then 1 else 2 end as precedence
    from chains as last_stays
    inner join chains
        on last_stays.person_id = chains.person_id
        and last_stays.chain = chains.chain
        and chains.gives_drg
    inner join {{ ref('episode_measures', 'int_codes__matches') }} as matches
        on chains.drg_code_type = matches.code_system and chains.drg_code = matches.code
    inner join rules
        on matches.code_set = rules.rule_id
        and last_stays.discharge_date between rules.from_date and rules.to_date
    where last_stays.is_last and rules.role = 'trigger'
    union all
    select
        measure_id,
        event_id as stay_id,
        stratum,
        code,
        case when code_system like '%-pcs' then 3 else 4 end as precedence
    from coded
    where role = 'trigger' and code_system like 'icd%'
),

qualified_strata as (
    select distinct
        measure_id,
        stratum
    from rules
    where role = 'qualifier'
),

ranked as (
    select
        triggers.measure_id,
        chains.person_id,
        chains.chain,
        chains.chain_start,
        chains.first_facility_id,
        triggers.stratum,
        triggers.code,
        triggers.precedence = 4 as is_by_diagnosis,
        row_number() over (
            partition by triggers.measure_id, triggers.stay_id
            order by triggers.precedence, triggers.code, triggers.stratum
        ) as preference
    from triggers
    inner join chains on triggers.stay_id = chains.stay_id and chains.is_last
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on triggers.measure_id = definitions.measure_id and definitions.anchor = 'event'
    left join qualified_strata
        on triggers.measure_id = qualified_strata.measure_id
        and triggers.stratum = qualified_strata.stratum
    left join coded as qualifiers
        on triggers.measure_id = qualifiers.measure_id
        and triggers.stay_id = qualifiers.event_id
        and triggers.stratum = qualifiers.stratum
        and qualifiers.role = 'qualifier'
    where qualified_strata.stratum is null or qualifiers.stratum is not null
)

select * from ranked
where preference = 1
