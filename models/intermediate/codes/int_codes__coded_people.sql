-- One pass over every member's codes. Later models read only these people's claims, so the list
-- may be too long but never too short.
{%- set columns = code_columns() %}

with wanted as (
    select * from {{ ref('episode_measures', 'int_codes__entry_codes') }}
),

lines as (
    select
        person_id,
        service_date,
        {{ columns | join(', ') }}
    from {{ ref('episode_measures', 'stg_medical_claim') }}
    where
        false
        {%- for column, system in columns.items() %}
        or {{ column }} in (
            select wanted.code from wanted
            where wanted.code_system = '{{ system }}'
        )
        {%- endfor %}
),

codes as (
    {%- for column, system in columns.items() %}
    {% if not loop.first %}union all{% endif %}
    select
        person_id,
        service_date,
        '{{ system }}' as code_system,
        {{ column }} as code
    from lines
    {%- endfor %}
)

select distinct
    codes.person_id,
    wanted.measure_id,
    wanted.code_set,
    case when wanted.measure_id = 'shared' then codes.service_date end as service_date
from codes
inner join wanted on codes.code_system = wanted.code_system and codes.code = wanted.code
