{{ config(enabled=is_enabled()) }}

-- The outpatient lines of the people who may have an episode by definition, paid or not, with what
-- kind of line each is.
with lines as (
    select
        *,
        {{ is_helper() }} as is_helper,
        {{ has_modifier('not_done') }} as is_not_done
    from {{ ref('episode_measures', 'int_care__lines') }}
    where
        not is_acute
        and person_id in (
            select people.person_id
            from {{ ref('episode_measures', 'int_defined__people') }} as people
        )
)

select
    lines.person_id,
    lines.line_id,
    lines.service_date,
    lines.facility_id,
    lines.provider_id,
    coalesce(lines.billing_tin, lines.rendering_tin) as tax_id,
    coalesce(packaged.payment, lines.payment) as payment,
    coalesce(packaged.is_paid, lines.is_paid) as is_paid,
    lines.claim_type = 'professional' as is_professional,
    lines.is_helper,
    lines.is_not_done,
    {%- for name, code_set, column, code_system in [
        ('is_anesthesia', 'anesthesia', 'hcpcs_code', 'hcpcs'),
        ('is_office', 'office_visit', 'hcpcs_code', 'hcpcs'),
        ('is_physician_fee', 'professional_fee', 'revenue_code', 'revenue'),
        ('is_in_hospital', 'inpatient', 'place_of_service', 'place_of_service'),
    ] %}
    coalesce({{ is_in_set('lines.' ~ column, code_set, code_system) }}, false) as {{ name }},
    {%- endfor %}
    {%- for visit in ['emergency', 'observation'] %}
    coalesce(
        {{ is_in_set('lines.hcpcs_code', visit, 'hcpcs') }}
        or {{ is_in_set('lines.revenue_code', visit, 'revenue') }},
        false
    ) as is_{{ visit }},
    {%- endfor %}
    lines.is_skilled_nursing
from lines
left join {{ ref('episode_measures', 'int_pricing__packaged_lines') }} as packaged
    on lines.line_id = packaged.line_id
