{# Matching claims' codes against listed codes and ranges (C5, C6). #}

{% macro without_wildcard(listed) -%}
    upper({{ replace_pattern(listed, '[. ]|x+ *$', '') }})
{%- endmacro %}

{% macro range_end(listed, side) -%}
    trim(coalesce(nullif(split_part({{ listed }}, '-', {{ side }}), ''), {{ listed }}))
{%- endmacro %}

{% macro range_ends(listed) -%}
    {{ without_wildcard(range_end(listed, 1)) }} as code_from,
    {{ without_wildcard(range_end(listed, 2)) }} as code_to
{%- endmacro %}

{% macro is_within(code, code_from, code_to) -%}
    (
        {{ code }} >= {{ code_from }}
        and left({{ code }}, cast(length({{ code_to }}) as integer)) <= {{ code_to }}
        and length({{ code }}) >= least(length({{ code_from }}), length({{ code_to }}))
    )
{%- endmacro %}

{% macro icd_codes_of(lines, keep=[], kinds=['diagnosis', 'procedure']) -%}
    {%- set names = given_columns('medical_claim') -%}
    {%- for kind in kinds -%}
        {%- set is_first_kind = loop.first -%}
        {%- for position in positions_of(names, kind ~ '_code') %}
    {% if not (is_first_kind and loop.first) %}union all{% endif %}
    select
        {%- for column in keep %}
        {{ column }},
        {%- endfor %}
        {{ kind }}_code_type as code_system,
        {{ kind }}_code_{{ position }} as code,
        {#- Many feeds give the principal diagnosis, and then all diagnoses, which start with it again. #}
        {{ position }}{{ ' - case when diagnosis_code_2 = diagnosis_code_1 then 1 else 0 end' if kind == 'diagnosis' and position > 1 and 'diagnosis_code_2' in names }} as position,
        {{ 'procedure_date_' ~ position if kind == 'procedure' else 'cast(null as date)' }} as procedure_date
    from {{ lines }}
    where {{ kind }}_code_{{ position }} is not null
        {%- endfor -%}
    {%- endfor %}
{%- endmacro %}

{% macro code_columns(kinds=['diagnosis', 'procedure', 'billing']) %}
    {% set given, columns = given_columns('medical_claim'), {} %}
    {% for kind, system in {'diagnosis': 'cm', 'procedure': 'pcs'}.items() if kind in kinds %}
        {% for position in positions_of(given, kind ~ '_code') %}
            {% do columns.update({kind ~ '_code_' ~ position: system}) %}
        {% endfor %}
    {% endfor %}
    {% if 'billing' in kinds %}
        {% do columns.update(hcpcs_code='hcpcs', revenue_code='revenue', bill_type='bill_type', place_of_service='place_of_service') %}
        {% for position in positions_of(given, 'hcpcs_modifier') %}
            {% do columns.update({'modifier_' ~ position: 'modifier'}) %}
        {% endfor %}
    {% endif %}
    {{ return(columns) }}
{% endmacro %}

{% macro billing_codes_of(lines, keep=[]) -%}
    {%- for column, code_system in code_columns(['billing']).items() %}
    {% if not loop.first %}union all{% endif %}
    select
        {%- for kept in keep %}
        {{ kept }},
        {%- endfor %}
        '{{ code_system }}' as code_system,
        {{ column }} as code
    from {{ lines }}
    where {{ column }} is not null
    {%- endfor %}
{%- endmacro %}

{% macro shared_codes(code_set, code_system, measure_id='shared') -%}
    (
        select shared.code from {{ ref('episode_measures', 'int_codes__matches') }} as shared
        where
            shared.measure_id = '{{ measure_id }}'
            and shared.code_set = '{{ code_set }}'
            and shared.code_system = '{{ code_system }}'
    )
{%- endmacro %}

{% macro bundled_code_sets() -%}
    {%- for measure in ['shared', 'asthma_ed'] + cost_measures() %}
    {% if not loop.first %}union all{% endif %}
    select
        measure_id,
        code_set,
        code_system,
        code,
        is_exception,
        source_table,
        last_year,
        departure
    from {{ ref('episode_measures', 'code_sets_' ~ measure) }}
    {%- endfor %}
{%- endmacro %}

{% macro is_in_set(code, code_set, code_system, measure_id='shared') -%}
    {{ is_among(code, shared_codes(code_set, code_system, measure_id)) }}
{%- endmacro %}

{% macro code_system_name(label) -%}
    case when lower({{ label }}) = 'cpt' then 'hcpcs' else lower({{ label }}) end
{%- endmacro %}

{% macro plain_words(text) -%}
    trim({{ replace_pattern('lower(' ~ text ~ ')', '[^a-z0-9]+', ' ') }})
{%- endmacro %}

{% macro shared_start(code_from, code_to) -%}
    left({{ code_from }}, case
        {%- for length in range(5, 0, -1) %}
        when left({{ code_from }}, {{ length }}) = left({{ code_to }}, {{ length }}) then {{ length }}
        {%- endfor %}
        else 0
    end)
{%- endmacro %}

{% macro is_one_code(code) -%}
    {{ has_pattern(code, '^[0-9A-Z]+$') }}
{%- endmacro %}
