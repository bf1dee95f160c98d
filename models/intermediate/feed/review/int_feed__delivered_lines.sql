{{ config(enabled=is_enabled(), materialized='view') }}

-- The staged lines, with what is known of their provider's specialty (F11). The provider table's
-- beats the line's own.
with specialties as (
    select * from {{ ref('episode_measures', 'int_codes__centres') }}
)

select
    lines.*,
    coalesce(listed.specialty, lines.rendering_specialty) is not null as has_specialty,
    coalesce(listed.is_centre, named.is_centre, false) as is_by_centre
from {{ ref('episode_measures', 'stg_medical_claim') }} as lines
left join specialties as listed
    on coalesce(lines.rendering_npi, lines.billing_npi) = listed.provider_id
left join specialties as named
    on lines.rendering_specialty = named.specialty and named.provider_id is null
