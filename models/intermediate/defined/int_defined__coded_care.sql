{{ config(enabled=is_enabled()) }}

-- The entrants' lines, stays and fills with the rules that they meet, whatever their day. A stay
-- stands for all the lines of its claims. It is dated by its admission, and a rule's dates look at
-- its discharge.
with rules as (
    select * from {{ ref('episode_measures', 'int_codes__rules') }}
),

entrants as (
    select * from {{ ref('episode_measures', 'int_care__entrants') }}
    where measure_id in (select rules.measure_id from rules)
),

coded_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where is_on_claim and measure_id in (select rules.measure_id from rules)
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

stay_codes as (
    select
        stay_id,
        code_set as rule_id,
        code_system,
        code
    from coded_lines
    union distinct
    select
        stays.stay_id,
        matches.code_set as rule_id,
        matches.code_system,
        matches.code
    from stays
    inner join {{ ref('episode_measures', 'int_codes__matches') }} as matches
        on stays.drg_code_type = matches.code_system and stays.drg_code = matches.code
    inner join entrants
        on stays.person_id = entrants.person_id and matches.measure_id = entrants.measure_id
),

care as (
    select
        coded_lines.code_set as rule_id,
        lines.person_id,
        'line' as event_type,
        lines.line_id as event_id,
        coded_lines.claim_id,
        coded_lines.code,
        lines.service_date as event_date,
        lines.service_date as rule_date,
        coalesce(coded_lines.position = 1, false) as is_principal,
        lines.is_emergency,
        lines.is_observation,
        lines.is_office
    from coded_lines
    inner join {{ ref('episode_measures', 'int_defined__lines') }} as lines
        on coded_lines.line_id = lines.line_id
    union all
    select
        coded.rule_id,
        stays.person_id,
        'stay' as event_type,
        stays.stay_id as event_id,
        stays.claim_id,
        coded.code,
        stays.admission_date as event_date,
        stays.discharge_date as rule_date,
        coalesce(
            coded.code_system = stays.diagnosis_code_type
            and coded.code = stays.principal_diagnosis,
            false
        ) as is_principal,
        false as is_emergency,
        false as is_observation,
        false as is_office
    from stay_codes as coded
    inner join stays on coded.stay_id = stays.stay_id
    union all
    select
        drugs.code_set as rule_id,
        fills.person_id,
        'fill' as event_type,
        fills.line_id as event_id,
        fills.claim_id,
        fills.drug_key as code,
        fills.service_date as event_date,
        fills.service_date as rule_date,
        false as is_principal,
        false as is_emergency,
        false as is_observation,
        false as is_office
    from {{ ref('episode_measures', 'int_care__fills') }} as fills
    inner join {{ ref('episode_measures', 'int_codes__drug_matches') }} as drugs
        on fills.drug_key = drugs.drug_key
    inner join entrants
        on fills.person_id = entrants.person_id and drugs.measure_id = entrants.measure_id
)

select distinct
    rules.measure_id,
    rules.rule_id,
    rules.role,
    rules.name,
    rules.stratum,
    rules.code_system,
    rules.from_day,
    rules.to_day,
    care.person_id,
    care.event_type,
    care.event_id,
    care.claim_id,
    care.code,
    care.event_date
from care
inner join rules
    on care.rule_id = rules.rule_id and care.rule_date between rules.from_date and rules.to_date
where
    (care.is_principal or not rules.needs_principal)
    and (
        rules.setting is null
        or (rules.setting like '%stay%' and care.event_type = 'stay')
        or (rules.setting like '%emergency%' and care.is_emergency)
        or (rules.setting like '%observation%' and care.is_observation)
        or (rules.setting like '%office%' and care.is_office)
    )
    -- D2, D5: which codes speak for a stay or a line in each role. A sign takes any.
    and case
        when rules.role in ('trigger', 'qualifier') and care.event_type = 'stay'
            then rules.code_system != 'hcpcs'
        when rules.role in ('trigger', 'qualifier') then rules.code_system not like '%-pcs'
        when rules.role in ('related', 'unrelated') and care.event_type = 'stay'
            then rules.code_system like '%-drg' or care.is_principal
        when rules.role = 'unrelated' then rules.code_system in ('hcpcs', 'ingredient')
        else true
    end
