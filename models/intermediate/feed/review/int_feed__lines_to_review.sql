{%- set staged = ref('episode_measures', 'stg_medical_claim') %}

select
    {%- for column in columns_except(staged, ['day_key']) %}
    lines.{{ column }},
    {%- endfor %}
    claims.is_uneven,
    claims.has_line_payments,
    {{ row_serial() }} as row_id
from {{ staged }} as lines
inner join {{ ref('episode_measures', 'int_feed__sorted_claims') }} as claims
    on lines.claim_key = claims.claim_key
