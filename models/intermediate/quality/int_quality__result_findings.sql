{{ config(enabled=is_enabled()) }}

-- The findings that need a measure to be built.
with found as (
    select * from {{ ref('episode_measures', 'int_quality__measure_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__care_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__price_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__contract_findings') }}
    {%- if 'asthma' in measures_built() %}
    union all
    select * from {{ ref('episode_measures', 'int_quality__asthma_drug_findings') }}
    {%- endif %}
    {%- if 'asthma_ed' in measures_built() %}
    union all
    select * from {{ ref('episode_measures', 'int_quality__asthma_ed_findings') }}
    {%- endif %}
)

{{ worded('found') }}
