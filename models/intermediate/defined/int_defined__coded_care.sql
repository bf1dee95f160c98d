{{ config(enabled=is_enabled()) }}

-- The entrants' lines, stays and fills with the rules that they meet on their date. A stay meets a
-- rule by its DRG, an ICD procedure or its principal diagnosis, and is dated by its discharge.
with rules as (
    select * from {{ ref('episode_measures', 'int_codes__rules') }}
),

entrants as (
    select * from {{ ref('episode_measures', 'int_care__entrants') }}
    where measure_id in (select rules.measure_id from rules)
),

coded_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id in (select rules.measure_id from rules)
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

-- An ingredient counts in any form.
{%- set words = "' ' || trim(" ~ replace_pattern('lower(%s)', '[^a-z0-9]+', ' ') ~ ") || ' '" %}
coded_drugs as (
    select
        codes.measure_id,
        codes.code_set,
        drugs.drug_key
    from {{ ref('episode_measures', 'stg_episode_code') }} as codes
    inner join {{ ref('episode_measures', 'int_codes__drugs') }} as drugs
        on position(
            {{ words | format('codes.code') }} in {{ words | format('drugs.generic_name') }}
        ) > 0
    where codes.code_system = 'ingredient'
    union distinct
    select
        measure_id,
        code_set,
        drug_key
    from {{ ref('episode_measures', 'int_codes__drug_matches') }}
    where measure_id in (select rules.measure_id from rules)
),

care as (
    select
        measure_id,
        code_set,
        person_id,
        'line' as event_type,
        line_id as event_id,
        claim_id,
        code,
        event_date,
        service_date as rule_date
    from coded_lines
    where is_on_claim
    union all
    select
        coded_lines.measure_id,
        coded_lines.code_set,
        stays.person_id,
        'stay' as event_type,
        stays.stay_id as event_id,
        stays.claim_id,
        coded_lines.code,
        stays.admission_date as event_date,
        stays.discharge_date as rule_date
    from coded_lines
    inner join stays on coded_lines.stay_id = stays.stay_id
    where
        coded_lines.code_system like '%-pcs'
        or (
            coded_lines.code_system = stays.diagnosis_code_type
            and coded_lines.code = stays.principal_diagnosis
        )
    union all
    select
        matches.measure_id,
        matches.code_set,
        stays.person_id,
        'stay' as event_type,
        stays.stay_id as event_id,
        stays.claim_id,
        matches.code,
        stays.admission_date as event_date,
        stays.discharge_date as rule_date
    from stays
    inner join {{ ref('episode_measures', 'int_codes__matches') }} as matches
        on stays.drg_code_type = matches.code_system and stays.drg_code = matches.code
    inner join entrants
        on stays.person_id = entrants.person_id and matches.measure_id = entrants.measure_id
    union all
    select
        coded_drugs.measure_id,
        coded_drugs.code_set,
        fills.person_id,
        'fill' as event_type,
        fills.line_id as event_id,
        fills.claim_id,
        fills.drug_key as code,
        fills.service_date as event_date,
        fills.service_date as rule_date
    from {{ ref('episode_measures', 'int_care__fills') }} as fills
    inner join coded_drugs on fills.drug_key = coded_drugs.drug_key
    inner join entrants
        on fills.person_id = entrants.person_id and coded_drugs.measure_id = entrants.measure_id
)

select distinct
    care.measure_id,
    care.person_id,
    care.event_type,
    care.event_id,
    care.claim_id,
    care.code,
    care.event_date,
    rules.role,
    rules.name,
    rules.code_system
from care
inner join rules
    on care.measure_id = rules.measure_id
    and care.code_set = rules.code_set
    and care.rule_date between rules.from_date and rules.to_date
