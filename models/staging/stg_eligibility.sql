{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('eligibility') }}
),

-- F12: a row with year_month and no start is that month. Each spelling is read once.
{%- set digits = replace_pattern(whole_code('year_month'), '[-/]', '') %}
months as (
    select
        year_month,
        case
            when {{ has_pattern(digits, '^[0-9]{6}([0-9]{2})?$') }}
                then {{ date_from_text('left(' ~ digits ~ ", 6) || '01'") }}
        end as first_day
    from ({{ read_input('eligibility') }}) as listed
    where enrollment_start_date is null
    group by year_month
),

dated as (
    select
        source.*,
        months.first_day is not null as is_listed_month,
        coalesce(source.enrollment_start_date, months.first_day) as given_start,
        coalesce(
            {{ add_months('months.first_day', 1) }} - 1,
            {{ real_date('source.enrollment_end_date') }}
        ) as given_end
    from source
    left join months
        on case when source.enrollment_start_date is null then source.year_month end
        = months.year_month
)

select
    person_id,
    {{ real_date('birth_date') }} as birth_date,
    case
        when lower(sex) in ('male', 'm', 'man', 'boy', '1', '1.0') then 'male'
        when lower(sex) in ('female', 'f', 'woman', 'girl', '2', '2.0') then 'female'
    end as sex,
    {{ real_date('death_date') }} as death_date,
    {{ greatest_known(['given_start', "date '1900-01-01'"]) }} as start_date,
    -- An open span ends on a day that is far away and still safe to add to (C7).
    coalesce(given_end, date '9000-01-01') as end_date,
    given_end is null as is_open,
    is_listed_month,
    coalesce(medical_benefit, true) as has_medical,
    coalesce(pharmacy_benefit, true) as has_pharmacy,
    lower(race) as race,
    lower(ethnicity) as ethnicity,
    lower(state) as state,
    -- ZIP+4 may come with or without its dash, and without its leading zeros.
    case
        when zip_code like '%-%' then {{ padded_code("split_part(zip_code, '-', 1)", 5) }}
        when length({{ whole_code('zip_code') }}) > 5 then left({{ padded_code('zip_code', 9) }}, 5)
        else {{ padded_code('zip_code', 5) }}
    end as zip_code,
    {{ padded_code('county_fips', 5) }} as county_fips,
    lower(payer_type) as payer_type,
    lower(benefit_type) as benefit_type,
    plan,
    {{ real_date('file_date') }} as file_date,
    file_name,
    file_order,
    ignored_column,
    {{ fast_key(['person_id', "coalesce(data_source, '')", "coalesce(plan, '')", 'given_start']) }}
        as span_key,
    {{ fast_key([
        'person_id', "coalesce(data_source, '')", "coalesce(plan, '')", 'given_start', 'file_date',
        'file_order', 'file_name', 'coalesce(medical_benefit, true)',
        'coalesce(pharmacy_benefit, true)', 'coalesce(given_end < given_start, false)',
    ]) }} as delivery_key,
    given_start,
    coalesce(given_end < given_start, false) as is_cancellation,
    case
        when unreadable_column is not null then 'unreadable_' || unreadable_column
        when person_id is null then 'missing_person_id'
        -- A start in 1900 or before means "since ever".
        when coalesce(given_start >= date '9000-01-01', true) then 'missing_enrollment_start_date'
        -- A span that ends the day before it starts is a cancellation (F12).
        when given_end < given_start - 1 then 'ends_before_it_starts'
    end as left_out_reason
from dated
