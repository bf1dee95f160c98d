{{ config(enabled=is_enabled(), materialized='view') }}

-- A surgery centre's line is a facility line, and names no physician (F11).
{%- set replaced = {
    'claim_type': "case when is_centre then 'institutional' else claim_type end",
    'rendering_npi': 'case when action is null then rendering_npi end',
    'facility_id':
        'case when is_centre then coalesce(rendering_npi, billing_npi) else facility_id end',
    'line_id': fast_key(['row_id']),
} %}

with reviewed as (
    select
        *,
        {{ is_skilled_nursing() }} as is_skilled_nursing,
        action is not null and claim_type = 'professional' as is_centre
    from (
        {{ standing_after(
            ref('episode_measures', 'int_feed__centres'),
            ref('episode_measures', 'int_feed__headed_lines')
        ) }}
    ) as after_rules
)

{{ plain_lines() }}
union all
select
    {%- for column in final_columns(ref('episode_measures', 'stg_medical_claim')) %}
    {{ replaced[column] ~ ' as ' if column in replaced }}{{ column }},
    {%- endfor %}
    is_acute,
    is_skilled_nursing,
    {{ room_nights() }} as room_nights,
    is_centre,
    {{ payment_columns() }},
    true as is_reviewed
from reviewed
