{% macro cost_measures() %}
    {{ return(['asthma', 'pneumonia', 'colonoscopy']) }}
{% endmacro %}

{% macro stack_measures(step, columns) -%}
    select measure_id, {{ columns | join(', ') }}
    from {{ ref('episode_measures', 'int_defined__' ~ step) }}
    {%- for measure in cost_measures() | select('in', measures_built()) %}
    union all
    select '{{ measure }}' as measure_id, {{ columns | join(', ') }}
    from {{ ref('episode_measures', 'int_' ~ measure ~ '__' ~ step) }}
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

{% macro with_site(triggers, trigger_lines, keys=['person_id', 'trigger_date']) -%}
    select
        triggers.*,
        case
            when in_stay.person_id is not null then 'inpatient'
            when facility.is_centre then 'surgery_centre'
            when not facility.is_centre then 'hospital_outpatient'
            else 'office'
        end as site
    from {{ triggers }} as triggers
    left join (
        select distinct days.person_id, days.trigger_date
        from {{ triggers }} as days
        inner join {{ ref('episode_measures', 'int_care__stays') }} as stays
            on days.person_id = stays.person_id and days.trigger_date between stays.admission_date and stays.discharge_date
    ) as in_stay on triggers.person_id = in_stay.person_id and triggers.trigger_date = in_stay.trigger_date
    left join (
        select
            coded.{{ keys | join(', coded.') }},
            {{ is_centre_line() }} as is_centre,
            row_number() over (
                partition by coded.{{ keys | join(', coded.') }} order by kept.payment desc, kept.own_payment desc, kept.claim_id
            ) as preference
        from {{ trigger_lines }} as coded
        inner join {{ ref('episode_measures', 'int_care__kept_lines') }} as kept on coded.line_id = kept.line_id
        where kept.claim_type = 'institutional'
    ) as facility
        on facility.preference = 1{% for key in keys %} and triggers.{{ key }} = facility.{{ key }}{% endfor %}
{%- endmacro %}

{% macro plain_tax_id(id) -%}
    case when {{ has_pattern(id, '^([0-9]-?){9}$') }} then replace({{ id }}, '-', '') else {{ id }} end
{%- endmacro %}
