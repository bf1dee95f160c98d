-- One file of the user's eligibility, with no span running past the person's last listing in file 8.
-- is_past marks the rows that start after it. A date that cannot be read stays, for staging to reject.
{%- macro given(name) %}{{ name if name in types else 'null' }}::varchar{% endmacro %}
with dated as (
    select
        roster.*,
        ends.last_listed,
        try_cast({{ given('enrollment_start_date') }} as date) as given_start,
        try_cast({{ given('enrollment_end_date') }} as date) as given_end,
        try_strptime(left(replace({{ given('year_month') }}, '-', ''), 6), '%Y%m')::date as given_month,
        given_start is not null and coalesce(
            given_end not between date '1900-01-02' and date '9998-12-31',
            {{ given('enrollment_end_date') }} is null
        ) as is_open
    from {{ roster }} as roster
    left join {{ ends }} as ends using (person_id)
),

-- Ruling F12 reads each open row as one month when most are followed by the next month's. An end date
-- would hide that from staging, so such a row gets its month's end here.
habit as (
    select coalesce(avg((day(given_start) = 1 and later.person_id is not null)::integer) > 0.5, false) as is_monthly
    from dated
    left join (select distinct person_id, given_start as next_start from dated) as later
        on dated.person_id = later.person_id and given_start + interval 1 month = next_start
    where is_open
),

spans as (
    select
        dated.*,
        case when not is_open then given_end when is_monthly then last_day(given_start) else date '9999-12-31' end as own_end,
        coalesce(coalesce(given_start, given_month) between last_listed + 1 and date '8999-12-31', false) as is_past,
        is_past or coalesce(given_start is not null and own_end > last_listed, false) as is_cut,
        case when is_cut then last_listed when is_open and is_monthly then own_end end as new_end
    from dated, habit
)

select
    {%- for name in types if name != 'enrollment_end_date' %}
    {{ name }},
    {%- endfor %}
    {%- if 'enrollment_start_date' in types or 'enrollment_end_date' in types %}
    coalesce(new_end::varchar, {{ given('enrollment_end_date') }})::{{ types.get('enrollment_end_date', 'date') }} as enrollment_end_date,
    {%- endif %}
    last_listed,
    is_cut,
    is_past
from spans
