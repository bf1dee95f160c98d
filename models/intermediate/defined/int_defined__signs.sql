{{ config(enabled=is_enabled()) }}

-- A sign is a rule that some care met, on a day counted from the anchor. Exclusions, risk factors
-- and outcomes all read these. Each has its earliest claim as evidence.
select
    anchors.measure_id,
    anchors.episode_id,
    coded.rule_id,
    coded.role,
    coded.name,
    min(coded.event_date) as evidence_date,
    substr(min({{ to_text('coded.event_date') }} || coded.claim_id), 11) as claim_id
from {{ ref('episode_measures', 'int_defined__anchors') }} as anchors
inner join {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
    on anchors.measure_id = coded.measure_id
    and anchors.person_id = coded.person_id
    and anchors.stratum = coalesce(coded.stratum, anchors.stratum)
    and coded.event_date between {{ first_day_of('coded', 'anchors') }}
    and {{ last_day_of('coded', 'anchors') }}
-- An anchor of another year matters only for whether it is out.
where coded.role = 'exclusion' or (coded.role in ('risk', 'outcome') and anchors.is_in_year)
group by anchors.measure_id, anchors.episode_id, coded.rule_id, coded.role, coded.name
