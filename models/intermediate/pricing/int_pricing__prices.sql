{{ config(enabled=is_enabled()) }}

-- Every price that can apply, with its rung on the ladder of its kind of event (P4, P9). An earlier
-- run's prices stand as they were, and come before all of this run's.
{%- set stay_columns = ['drg_code_type', 'drg_code', 'adsc', 'los_group', 'major_surgery_flag'] %}

with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

earlier as (
    select * from {{ ref('episode_measures', 'stg_earlier_price') }}
    where left_out_reason is null
),

offered as (
    select
        price_method,
        price_key,
        {{ stay_price_columns(stay_columns) }},
        rate,
        unit,
        cast(claims as bigint) as claims,
        price_year,
        true as is_from_earlier_run
    from earlier
    union all
    select
        price_method,
        price_key,
        {{ stay_price_columns(stay_columns) }},
        rate,
        unit,
        cast(null as bigint) as claims,
        price_year,
        false as is_from_earlier_run
    from {{ ref('episode_measures', 'int_pricing__given_prices') }}
    {%- for rates, unit, columns in [
        ('stay_rates', 'day', stay_columns), ('case_prices', 'case', stay_columns[:2]),
        ('line_rates', 'unit', []), ('fill_rates', 'day', []),
    ] %}
    union all
    select
        own.price_method,
        own.price_key,
        {{ stay_price_columns(columns) }},
        own.rate,
        '{{ unit }}' as unit,
        own.claims,
        cast(extract(year from settings.measurement_start) as integer) as price_year,
        false as is_from_earlier_run
    from {{ ref('episode_measures', 'int_pricing__' ~ rates) }} as own
    cross join settings
    {%- endfor %}
),

-- Release 0.1.0 named no unit, and counted a line's units as they were billed.
laddered as (
    select
        offered.*,
        methods.event_type,
        methods.rung,
        coalesce(
            offered.unit, case methods.event_type when 'line' then 'billed_unit' else 'day' end
        ) as priced_unit,
        row_number() over (
            partition by offered.price_method, offered.price_key
            order by offered.is_from_earlier_run desc
        ) as lateness
    from offered
    inner join {{ ref('episode_measures', 'price_methods') }} as methods
        on offered.price_method = methods.price_method
),

ranked as (
    select
        *,
        row_number() over (
            partition by event_type, price_key
            order by is_from_earlier_run desc, rung asc
        ) as preference,
        row_number() over (
            partition by event_type, price_key, priced_unit
            order by is_from_earlier_run desc, rung asc
        ) as preference_for_unit,
        count(case when is_from_earlier_run and price_method = 'overall_average' then 1 end)
            over () as earlier_averages
    from laddered
    where lateness = 1
)

select
    price_method,
    price_key,
    {{ stay_price_columns(stay_columns) }},
    rate,
    claims,
    price_year,
    priced_unit as unit,
    is_from_earlier_run,
    event_type,
    rung
from ranked
where
    case event_type
        when 'line' then preference = 1
        -- A fill with no quantity falls back to a price per day.
        when 'fill' then preference = 1 or (priced_unit = 'day' and preference_for_unit = 1)
        -- An earlier average over all stays leaves none to this run's ladder.
        else is_from_earlier_run or earlier_averages = 0
    end
