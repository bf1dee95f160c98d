{{ config(enabled=is_enabled('asthma_ed')) }}

-- One row per child and day with evidence of asthma care; a visit is one a day (E2, E3, E6).
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

entrants as (
    select * from {{ ref('episode_measures', 'int_care__entrants') }}
    where measure_id = 'asthma_ed'
),

lines as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__lines') }}
),

evidence as (
    select
        lines.person_id,
        lines.event_date as care_date,
        'hospitalization' as kind
    from lines
    inner join settings on lines.asthma_position <= settings.asthma_ed_diagnosis_positions
    where lines.is_inpatient
    union all
    select
        lines.person_id,
        lines.visit_date as care_date,
        'emergency_visit' as kind
    from lines
    inner join settings on lines.asthma_position <= settings.asthma_ed_diagnosis_positions
    where lines.is_emergency
    {%- for kind, condition in {
        'primary_asthma_visit': 'asthma_position = 1',
        'asthma_visit': 'has_asthma',
        'bronchitis_visit': 'has_bronchitis',
    }.items() %}
    union all
    select
        person_id,
        visit_date as care_date,
        '{{ kind }}' as kind
    from lines
    where is_visit and {{ condition }}
    {%- endfor %}
    union all
    select
        fills.person_id,
        fills.service_date as care_date,
        'medicine' as kind
    from {{ ref('episode_measures', 'int_care__coded_fills') }} as fills
    inner join entrants on fills.person_id = entrants.person_id
    where fills.measure_id = 'asthma_ed' and fills.code_set = 'controller_drug'
)

select
    evidence.person_id,
    {%- for kind in [
        'hospitalization', 'emergency_visit', 'primary_asthma_visit', 'asthma_visit',
        'bronchitis_visit', 'medicine',
    ] %}
    {{ any_true() }}(evidence.kind = '{{ kind }}') as has_{{ kind }},
    {%- endfor %}
    evidence.care_date
from evidence
inner join settings
    on evidence.care_date between settings.prior_start and settings.measurement_end
group by evidence.person_id, evidence.care_date
