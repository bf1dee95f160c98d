{% macro cost_measures() %}
    {{ return(['asthma', 'pneumonia', 'colonoscopy']) }}
{% endmacro %}

{% macro stack_measures(step, columns) -%}
    {%- if not execute %}{% do admit(model) %}{% endif -%}
    {%- for measure in cost_measures() | select('in', measures_built()) %}
    {% if not loop.first %}union all{% endif %}
    select
        '{{ measure }}' as measure_id,
        {{ columns | join(',\n        ') }}
    from {{ ref('episode_measures', 'int_' ~ measure ~ '__' ~ step) }}
    {%- else %}
    select
        {{ no_text() }} as measure_id
        {%- for name, type in columns.items() %},
        cast(null as {{ type }}) as {{ name }}
        {%- endfor %}
    where false
    {%- endfor %}
{%- endmacro %}

{% macro episode_id(measure, parts) -%}
    md5({{ measure }}{% for part in parts %} || coalesce('|' || {{ to_text(part) }}, ''){% endfor %})
{%- endmacro %}

{% macro no_evidence() -%}
    cast(null as date) as evidence_date,
    {{ no_text() }} as claim_id
{%- endmacro %}

{% macro latest_claim(claim_id, day) -%}
    substr(max({{ to_text(day) }} || {{ claim_id }}), 11)
{%- endmacro %}

{% macro related_event(event_type, coded) -%}
    '{{ event_type }}' as event_type,
    {{ coded }}.{{ 'stay_id' if event_type == 'stay' else 'line_id' }} as event_id,
    {{ coded }}.code_set as related_by,
    {{ coded }}.{{ 'drug_key' if event_type == 'fill' else 'code' }} as related_code,
    {{ coded }}.source_table as rule_table
{%- endmacro %}

{% macro min_enrolled_days() -%}
    320
{%- endmacro %}

{% macro days_before_pneumonia() -%}
    {{ min_enrolled_days() if departs('enrollment_gap') else 365 }}
{%- endmacro %}

{% macro counts_as_stay(stays) -%}
    {{ stays }}.discharge_date {{ '>=' if departs('same_day_stays') else '>' }} {{ stays }}.admission_date
{%- endmacro %}
