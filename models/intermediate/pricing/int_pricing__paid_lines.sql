{{ config(materialized='view') }}

-- The kept outpatient lines that are paid, once packaged lines have given their money away (F9).
{%- set kept = ref('episode_measures', 'int_care__kept_lines') %}

select
    {%- for column in columns_except(kept, [
        'paid_amount', 'allowed_amount', 'encounter_flag', 'payment', 'own_payment', 'is_paid'
    ]) %}
    kept.{{ column }},
    {%- endfor %}
    coalesce(packaged.payment, kept.payment) as payment,
    coalesce(packaged.own_payment, kept.own_payment) as own_payment,
    true as is_paid
from {{ kept }} as kept
left join {{ ref('episode_measures', 'int_pricing__packaged_lines') }} as packaged
    on kept.line_id = packaged.line_id
where not kept.is_acute and coalesce(packaged.is_paid, kept.is_paid)
