{{ config(enabled=is_enabled()) }}

-- One pass over every member's codes. Later models read only these people's claims, so the list
-- may be too long but never too short.
{%- set columns = dict(code_columns(), drg_code='drg') %}

with wanted as (
    select * from {{ ref('episode_measures', 'int_codes__entry_codes') }}
),

lines as (
    select
        person_id,
        service_date,
        claim_type = 'institutional' or is_claim_type_inferred as may_be_facility,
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
        may_be_facility,
        '{{ system }}' as code_system,
        {{ column }} as code
    from lines
    {%- endfor %}
)

select distinct
    codes.person_id,
    wanted.measure_id,
    wanted.code_set,
    wanted.max_age,
    wanted.is_in_year_only,
    -- An ICD code holds for its claim's other lines too, so its line does not date it.
    case
        when wanted.measure_id = 'shared' or codes.code_system = 'hcpcs' then codes.service_date
    end as service_date
from codes
inner join wanted on codes.code_system = wanted.code_system and codes.code = wanted.code
where codes.may_be_facility or not wanted.is_facility_only
