{{ config(enabled=is_enabled()) }}

with patterns as (
    select * from {{ ref('episode_measures', 'centre_specialties') }}
),

specialties as (
    select
        npi as provider_id,
        lower(specialty) as specialty
    from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null and specialty is not null
    union all
    select distinct
        {{ no_text() }} as provider_id,
        standard as specialty
    from {{ ref('episode_measures', 'stg_spellings') }}
    where column_name = 'rendering_specialty' and standard is not null
),

spellings as (
    select distinct specialty from specialties
),

centre_spellings as (
    select distinct spellings.specialty
    from spellings
    inner join patterns on {{ matches_column('spellings.specialty', 'patterns.pattern') }}
)

select
    specialties.provider_id,
    specialties.specialty,
    centre_spellings.specialty is not null as is_centre
from specialties
left join centre_spellings on specialties.specialty = centre_spellings.specialty
