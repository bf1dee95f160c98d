{{ config(enabled=is_enabled()) }}

-- Dated evidence of each condition that a measure excludes: a code set named as one of its
-- exclusion reasons, or a cancer diagnosis and its treatment on one claim (C10).
{%- set coded_lines = ref('episode_measures', 'int_care__coded_lines') %}

with reasons as (
    select * from {{ ref('episode_measures', 'exclusion_reasons') }}
)

select
    coded.measure_id,
    coded.person_id,
    reasons.reason,
    coded.event_date,
    coded.claim_id
from {{ coded_lines }} as coded
inner join reasons on coded.measure_id = reasons.measure_id and coded.code_set = reasons.reason
where coded.is_on_claim
union distinct
select
    treatments.measure_id,
    treatments.person_id,
    'active_cancer' as reason,
    treatments.event_date,
    treatments.claim_id
from {{ coded_lines }} as treatments
inner join {{ coded_lines }} as cancers
    on treatments.measure_id = cancers.measure_id
    and treatments.person_id = cancers.person_id
    and treatments.line_id = cancers.line_id
where
    treatments.code_set = 'cancer_treatment'
    and cancers.code_set = 'cancer_diagnosis'
    and treatments.is_on_claim
    and cancers.is_on_claim
