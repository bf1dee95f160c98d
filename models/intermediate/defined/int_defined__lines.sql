{{ config(enabled=is_enabled()) }}

-- The paid outpatient lines of the people who may have an episode by definition.
select
    lines.person_id,
    lines.line_id,
    lines.service_date,
    lines.hcpcs_code,
    lines.claim_type = 'professional' as is_professional,
    lines.facility_id,
    coalesce(lines.rendering_npi, solo.billing_npi) as provider_id,
    lines.payment,
    lines.own_payment,
    {{ is_helper() }} as is_helper,
    coalesce({{ is_in_set('lines.hcpcs_code', 'anesthesia', 'hcpcs') }}, false) as is_anesthesia
from {{ ref('episode_measures', 'int_pricing__paid_lines') }} as lines
left join {{ ref('episode_measures', 'int_care__solo_billers') }} as solo
    on lines.billing_npi = solo.billing_npi
where
    lines.pricing = 'by_side'
    and lines.person_id in (
        select coded.person_id
        from {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
        where coded.role = 'trigger'
    )
