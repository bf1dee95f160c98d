{{ config(enabled=is_enabled('asthma_ed'), materialized='view') }}

-- Step 5: the strata that each span of medical coverage puts a child in.
{#- A race is read without these words, so that "non-Hispanic white" is white. #}
{%- set not_hispanic = 'no[nt][^a-z]*(of )?((hispanic|latin[aox]*)( or |/)?)+( origin)?' %}

with spans as (
    select * from {{ ref('episode_measures', 'int_care__member_spans') }}
    where has_medical
),

counties as (
    select * from {{ ref('episode_measures', 'stg_county') }}
    where left_out_reason is null
),

words as (
    select * from {{ ref('episode_measures', 'stratum_words') }}
),

spellings as (
    {%- for attribute in ['race', 'ethnicity', 'payer_type', 'benefit_type'] %}
    {% if not loop.first %}union distinct{% endif %}
    select
        '{{ attribute }}' as attribute,
        {{ attribute }} as spelling,
        {{ replace_pattern(attribute, not_hispanic, '') if attribute == 'race' else attribute }}
            as telling_part
    from spans
    {%- endfor %}
),

meanings as (
    select
        spellings.attribute,
        spellings.spelling,
        {{ value_of_lowest('words.stratum', 'words.precedence') }} as stratum
    from spellings
    inner join words
        on spellings.attribute = words.attribute
        and {{ matches_column('spellings.telling_part', 'words.pattern') }}
    group by spellings.attribute, spellings.spelling
)

select
    spans.person_id,
    spans.start_date,
    spans.end_date,
    case
        when ethnicity.stratum = 'hispanic' then 'hispanic' else coalesce(race.stratum, 'unknown')
    end as race_ethnicity,
    coalesce({{ to_text('counties.urban_influence_code') }}, 'unknown') as urban_influence,
    case
        when counties.poverty_percent <= 12.5 then 'lowest_quartile'
        when counties.poverty_percent <= 16.5 then 'second_quartile'
        when counties.poverty_percent <= 20.7 then 'third_quartile'
        when counties.poverty_percent <= 25.7 then 'percentile_75_to_90'
        when counties.poverty_percent > 25.7 then 'above_percentile_90'
        else 'unknown'
    end as poverty_level,
    coalesce(payer_type.stratum, 'unknown') as insurance_type,
    coalesce(benefit_type.stratum, 'unknown') as benefit_type,
    coalesce(spans.plan, 'unknown') as plan
from spans
left join counties on spans.county_fips = counties.county_fips
{%- for attribute in ['race', 'ethnicity', 'payer_type', 'benefit_type'] %}
left join meanings as {{ attribute }}
    on {{ attribute }}.attribute = '{{ attribute }}'
    and spans.{{ attribute }} = {{ attribute }}.spelling
{%- endfor %}
