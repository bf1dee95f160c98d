{{ config(enabled=is_enabled()) }}

-- The only wide copy of the claims: the entrants' lines, what it takes to price anyone's stay, and
-- the year's facility lines, which are packaged before they set prices (F9).
{%- set lines = ref('episode_measures', 'int_feed__final_lines') %}
{%- set columns = columns_except(lines, [
    'charge_amount', 'is_claim_type_inferred',
    'is_diagnosis_type_mislabelled', 'status', 'delivered_payment', 'has_placeholder',
    'ignored_column', 'is_reviewed',
]) %}

select lines.{{ columns | join(', lines.') }}
from {{ lines }} as lines
cross join {{ ref('episode_measures', 'int_settings__run') }} as settings
where
    lines.is_acute
    or (
        lines.claim_type = 'institutional'
        and lines.service_date between settings.measurement_start and settings.measurement_end
    )
    or lines.person_id in (
        select entrants.person_id
        from {{ ref('episode_measures', 'int_care__entrants') }} as entrants
    )
    or lines.hcpcs_code in {{ shared_codes('major_surgery', 'hcpcs') }}
