{{ config(enabled=is_enabled(), materialized='view') }}

-- The reviewed lines after every feed rule. A surgery centre's line is a facility line, and names
-- no physician (F11).
{%- set staged = ref('episode_measures', 'stg_medical_claim') %}

with lines as (
    select
        standing.*,
        centres.row_id is not null as is_at_centre
    from {{ ref('episode_measures', 'int_feed__standing_lines') }} as standing
    left join {{ ref('episode_measures', 'int_feed__centres') }} as centres
        on standing.row_id = centres.row_id
)

select
    {%- for column in final_columns(staged) %}
    {%- if column == 'claim_type' %}
    case when is_at_centre then 'institutional' else claim_type end as claim_type,
    {%- elif column == 'rendering_npi' %}
    case when not is_at_centre then rendering_npi end as rendering_npi,
    {%- elif column == 'facility_id' %}
    case
        when is_at_centre and claim_type = 'professional' then coalesce(rendering_npi, billing_npi)
        else facility_id
    end as facility_id,
    {%- elif column == 'line_id' %}
    {{ fast_key(['row_id']) }} as line_id,
    {%- else %}
    {{ column }},
    {%- endif %}
    {%- endfor %}
    is_acute,
    is_nursing_claim,
    is_at_centre and claim_type = 'professional' as is_centre,
    payment,
    own_payment,
    is_paid,
    true as is_reviewed
from lines
