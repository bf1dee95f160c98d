{% macro header_fields() %}
    {% set diagnoses = ['diagnosis_code_type'] %}
    {% for position in positions_of(given_columns('medical_claim'), 'diagnosis_code')[1:] %}
        {% do diagnoses.append('diagnosis_code_' ~ position) %}
    {% endfor %}
    {{ return({
        'bill_type': [], 'drg_code': ['drg_code_type'], 'facility_npi': [], 'facility_id': [], 'admission_date': [],
        'discharge_date': [], 'first_diagnosis': ['diagnosis_code_1'] + diagnoses,
    }) }}
{% endmacro %}

{% macro first_headers(lines, key) -%}
{%- set fields = header_fields() -%}
{%- set ties = fields | list + fields.values() | sum(start=[]) + ['claim_type'] -%}
with numbered as (
    select
        *,
        row_number() over (
            partition by {{ key }}
            order by
                claim_line_number nulls last, service_date, own_payment desc,
                {{ ties | join(' nulls last, ') }} nulls last
        ) as line_order
    from {{ lines }}
),

firsts as (
    select
        {%- for field in fields %}
        min(case when {{ field }} is not null then line_order end) over (partition by {{ key }}) as {{ field }}_line,
        {%- endfor %}
        numbered.*
    from numbered
)

select
    {{ key }},
    {%- for field, others in fields.items() %}
    {%- for column in [field] + others %}
    max(case when line_order = {{ field }}_line then {{ column }} end) as {{ column }},
    {%- endfor %}
    {%- endfor %}
    {{ any_true() }}(line_order = 1 and claim_type = 'institutional') as starts_institutional
from firsts
group by {{ key }}
{%- endmacro %}

{% macro with_headers(columns, took_before='false') -%}
    {%- set source_of = {} -%}
    {%- for field, others in header_fields().items() -%}
        {%- for column in [field] + others %}{% do source_of.update({column: field}) %}{% endfor -%}
    {%- endfor -%}
    {%- for column in columns %}
    {% if column == 'facility_id' -%}
    coalesce(lines.facility_npi, headers.facility_npi, lines.facility_id, headers.facility_id) as facility_id,
    {%- elif column in source_of -%}
    case
        when lines.{{ source_of[column] }} is null and headers.{{ source_of[column] }} is not null
            then headers.{{ column }}
        else lines.{{ column }}
    end as {{ column }},
    {%- elif column == 'claim_type' -%}
    case
        when lines.is_claim_type_inferred and headers.starts_institutional then 'institutional'
        else lines.claim_type
    end as claim_type,
    {%- else -%}
    lines.{{ column }},
    {%- endif -%}
    {%- endfor %}
    {{ took_before }}
    {%- for field in header_fields() %}
    or (lines.{{ field }} is null and headers.{{ field }} is not null)
    {%- endfor %} as took_header
{%- endmacro %}

{% macro header_key() -%}
    {{ fast_key([
        'claim_type', 'left(bill_type, 2)', is_acute_inpatient('false'), shows_skilled_nursing(), 'drg_code is null', 'facility_npi is null',
        'facility_id is null', 'admission_date is null', 'discharge_date is null', 'first_diagnosis is null',
    ]) }}
{%- endmacro %}
