{{ config(enabled=is_enabled()) }}

-- Where each entrant lived and how they were insured, span by span.
with spans as (
    select * from {{ ref('episode_measures', 'int_enrollment__spans') }}
    where
        left_out_reason is null
        and person_id in (
            select entrants.person_id
            from {{ ref('episode_measures', 'int_care__entrants') }} as entrants
        )
),

zip_counties as (
    select * from {{ ref('episode_measures', 'zip_counties') }}
),

states as (
    select * from {{ ref('episode_measures', 'states') }}
),

located as (
    select
        spans.*,
        coalesce(spans.county_fips, zip_counties.county_fips) as county
    from spans
    left join zip_counties on spans.zip_code = zip_counties.zip_code
)

select distinct
    located.person_id,
    located.start_date,
    located.end_date,
    located.has_medical,
    located.race,
    located.ethnicity,
    located.payer_type,
    located.benefit_type,
    located.plan,
    {%- for column, name in {'state_code': 'state', 'census_region': 'region'}.items() %}
    coalesce(
        by_code.{{ column }}, by_number.{{ column }}, by_name.{{ column }}, by_county.{{ column }}
    ) as {{ name }},
    {%- endfor %}
    located.county as county_fips
from located
left join states as by_code on located.state = lower(by_code.state_code)
left join states as by_number on {{ padded_code('located.state', 2) }} = by_number.state_fips
left join states as by_name on located.state = lower(by_name.state_name)
left join states as by_county on left(located.county, 2) = by_county.state_fips
