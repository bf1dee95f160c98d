{{ config(enabled=is_enabled(), materialized='table') }}

-- The rows of the definitions' codes, each with what is wrong with it. Rows that differ only in
-- their code are one rule.
{%- set settings = ['stay', 'emergency', 'observation', 'office'] %}
{%- set roles = ['trigger', 'qualifier', 'related', 'unrelated', 'exclusion', 'risk', 'outcome'] %}
{%- set signs = "('exclusion', 'risk', 'outcome')" %}

with given as (
    select
        lower(measure_id) as measure_id,
        lower(role) as role,
        lower(name) as name,
        {{ code_system_name('code_system') }} as code_system,
        code,
        from_date,
        to_date,
        from_day,
        to_day,
        nullif({{ plain_words('setting') }}, '') as setting,
        lower(position) as position,
        lower(stratum) as stratum,
        lower(better) as better,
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
        {{ to_money('from_day') }} as from_day,
        {{ to_money('to_day') }} as to_day,
        null as setting,
        position,
        stratum,
        null as better,
        null as unreadable_column,
        true as is_shipped
    from {{ ref('episode_measures', 'bundle_codes') }}
),

takes as (
    select
        roles.role,
        {{ sorted_list('systems.code_system') }} as code_systems
    from (
        values
        {%- for role in roles %}
        ('{{ role }}'){{ ',' if not loop.last }}
        {%- endfor %}
    ) as roles (role)
    inner join {{ ref('episode_measures', 'code_systems') }} as systems
        on position(' ' || roles.role || ' ' in ' ' || systems.roles || ' ') > 0
    group by roles.role
)

select
    {{ to_text('dense_rank() over (
        order by
            given.measure_id, given.role, given.name, given.stratum, given.code_system,
            given.from_date, given.to_date, given.from_day, given.to_day, given.setting,
            given.position, given.better
    )') }} as rule_id,
    given.measure_id,
    given.role,
    case
        when given.role = 'exclusion' then coalesce(given.name, 'listed_code')
        when given.role in {{ signs }} then given.name
    end as name,
    case
        when given.role in {{ signs }} then given.stratum
        when given.role in ('trigger', 'qualifier') then coalesce(given.name, 'all')
        else given.name
    end as stratum,
    given.code_system,
    given.code,
    coalesce(given.from_date, date '1900-01-01') as from_date,
    coalesce(given.to_date, date '9000-01-01') as to_date,
    {{ to_integer('given.from_day') }} as from_day,
    {{ to_integer('given.to_day') }} as to_day,
    given.setting,
    given.position,
    given.better,
    {{ joined(' ', [
        'given.measure_id', 'given.role', 'given.name', 'given.code_system', 'left(given.code, 80)'
    ]) }} as row_key,
    given.is_shipped,
    case
        when given.unreadable_column is not null
            then 'its ' || given.unreadable_column || ' cannot be read'
        when given.code is null then 'it has no code'
        when takes.role is null then 'the role must be one of {{ roles | join(', ') }}'
        when
            given.code_system is null
            or position(' ' || given.code_system || ' ' in ' ' || takes.code_systems || ' ') = 0
            then
                'the role ' || given.role || ' takes the code systems '
                || replace(takes.code_systems, ' ', ', ')
        when given.role in ('risk', 'outcome') and given.name is null
            then 'a risk factor or outcome needs a name'
        when given.from_date > given.to_date then 'from_date is after to_date'
        when given.from_day > given.to_day then 'from_day is after to_day'
        {%- for column in ['from_day', 'to_day'] %}
        when given.{{ column }} != floor(given.{{ column }}) or abs(given.{{ column }}) > 730
            then '{{ column }} must be a whole number from -730 to 730'
        {%- endfor %}
        when
            coalesce(given.from_day, given.to_day) is not null
            and given.role in ('trigger', 'qualifier')
            then 'a ' || given.role || ' takes no from_day or to_day'
        when
            coalesce(given.setting, given.position) is not null
            and (given.code_system not like '%-cm' or given.role in ('related', 'unrelated'))
            then 'setting and position are for a diagnosis, as trigger, exclusion, risk or outcome'
        when not {{ has_pattern('given.setting', '^((' ~ settings | join('|') ~ ')( |$))+$') }}
            then 'setting must be a list of {{ settings | join(', ') }}'
        when given.position not in ('principal', 'any') then 'position must be principal or any'
        when given.stratum is not null and given.role not in {{ signs }}
            then 'a ' || given.role || ' row has its stratum in the column name'
        when given.better is not null and given.role != 'outcome' then 'better is for an outcome'
        when given.better not in ('higher', 'lower') then 'better must be higher, lower or blank'
    end as problem
from given
left join takes on given.role = takes.role
