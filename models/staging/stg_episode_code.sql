{{ config(enabled=is_enabled(), materialized='table') }}

-- The definitions' codes, each with what is wrong with it. Rows that differ only in their code
-- form one code set.
{%- set drgs = ['ms-drg', 'apr-drg'] %}
{%- set diagnoses = ['icd-9-cm', 'icd-10-cm'] %}
{%- set procedures = ['icd-9-pcs', 'icd-10-pcs'] %}
{%- set others = ['modifier', 'revenue', 'bill_type', 'place_of_service', 'redbook_class', 'ndc'] %}
{%- set systems = {
    'trigger': drgs + diagnoses + procedures + ['hcpcs'],
    'qualifier': procedures,
    'exclusion': diagnoses + procedures + ['hcpcs'] + others,
    'related': drgs + diagnoses + procedures + ['hcpcs', 'ingredient'],
    'unrelated': drgs + diagnoses + ['hcpcs', 'ingredient'],
} %}

with given as (
    select
        lower(measure_id) as measure_id,
        lower(role) as role,
        lower(name) as name,
        case when lower(code_system) = 'cpt' then 'hcpcs' else lower(code_system) end
            as code_system,
        code,
        from_date,
        to_date,
        unreadable_column,
        false as is_shipped
    from ({{ read_input('episode_code') }}) as own
    union all
    select
        measure_id,
        role,
        name,
        code_system,
        code,
        cast(from_date as date) as from_date,
        cast(to_date as date) as to_date,
        null as unreadable_column,
        true as is_shipped
    from {{ ref('episode_measures', 'bundle_codes') }}
),

named as (
    select
        *,
        coalesce(name, case
            when role in ('trigger', 'qualifier') then 'all'
            when role = 'exclusion' then 'listed_code'
        end) as full_name
    from given
)

select
    measure_id,
    role,
    full_name as name,
    code_system,
    code,
    coalesce(from_date, date '1900-01-01') as from_date,
    coalesce(to_date, date '9000-01-01') as to_date,
    {{ joined('|', [
        'role', "coalesce(full_name, '')", 'code_system',
        "coalesce(" ~ to_text('from_date') ~ ", '')", to_text('to_date'),
    ]) }} as code_set,
    {{ joined(' ', ['measure_id', 'role', 'name', 'code_system', 'code']) }} as row_key,
    is_shipped,
    case
        when unreadable_column is not null then 'its ' || unreadable_column || ' cannot be read'
        when code is null then 'it has no code'
        when not coalesce(role in ({{ quoted_list(systems) }}), false)
            then 'the role must be one of {{ systems | join(', ') }}'
        {%- for role, known in systems.items() %}
        when role = '{{ role }}' and not coalesce(code_system in ({{ quoted_list(known) }}), false)
            then 'the role {{ role }} takes the code systems {{ known | join(', ') }}'
        {%- endfor %}
        when from_date > to_date then 'from_date is after to_date'
    end as problem
from named
