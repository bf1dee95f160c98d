{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Whether any measure of this run reads fills, and whether any rates physicians.
with definitions as (
    select * from {{ ref('episode_measures', 'stg_episode_definition') }}
    where is_built
),

drug_rules as (
    select distinct measure_id from {{ ref('episode_measures', 'stg_episode_code') }}
    where code_system in ('ingredient', 'ndc', 'redbook_class')
),

measures as (
    select
        definitions.with_pharmacy or drug_rules.measure_id is not null as reads_fills,
        definitions.goes_to_physician as rates_physicians
    from definitions
    left join drug_rules on definitions.measure_id = drug_rules.measure_id
    {%- for measure in measures_built() %}
    union all
    select
        true as reads_fills,
        '{{ measure }}' in ('asthma', 'colonoscopy') as rates_physicians
    {%- endfor %}
)

select
    coalesce({{ any_true() }}(reads_fills), false) as reads_fills,
    coalesce({{ any_true() }}(rates_physicians), false) as rates_physicians
from measures
