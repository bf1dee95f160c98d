{{ config(enabled=is_enabled(), materialized='view') }}

-- What `episodes check` shows of each rule: its codes, and how much care and how many candidates
-- meet it. Only a trigger's counts are of all members; the others' are of people with a trigger.
with rules as (
    select * from {{ ref('episode_measures', 'int_codes__rules') }}
),

codes as (
    select
        code_set as rule_id,
        {{ sorted_list("code_from || coalesce('-' || nullif(code_to, code_from), '') || ','") }}
            as codes
    from {{ ref('episode_measures', 'int_codes__listed') }}
    where source_table = 'episode_code'
    group by code_set
),

care as (
    select
        coded.rule_id,
        count(distinct coded.person_id || ' ' || coded.claim_id) as claims,
        count(distinct coded.person_id) as people,
        count(distinct case when lines.is_emergency then lines.line_id end) as emergency_lines
    from {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
    left join {{ ref('episode_measures', 'int_defined__lines') }} as lines
        on coded.event_id = lines.line_id and coded.event_type = 'line'
    group by coded.rule_id
),

signs as (
    select
        found.rule_id,
        count(*) as candidates
    from {{ ref('episode_measures', 'int_defined__signs') }} as found
    inner join {{ ref('episode_measures', 'int_defined__anchors') }} as anchors
        on found.episode_id = anchors.episode_id
    where anchors.is_in_year
    group by found.rule_id
),

emergencies as (
    select sum(lines) as emergency_lines
    from {{ ref('episode_measures', 'int_counts__line_totals') }}
    where not is_acute and (
        hcpcs_code in {{ shared_codes('emergency', 'hcpcs') }}
        or revenue_code in {{ shared_codes('emergency', 'revenue') }}
    )
)

select
    rules.*,
    codes.codes,
    coalesce(care.claims, 0) as claims,
    coalesce(care.people, 0) as people,
    coalesce(signs.candidates, 0) as candidates,
    {{ ratio('care.emergency_lines', 'emergencies.emergency_lines') }} as share_of_emergencies
from rules
cross join emergencies
left join codes on rules.rule_id = codes.rule_id
left join care on rules.rule_id = care.rule_id
left join signs on rules.rule_id = signs.rule_id
