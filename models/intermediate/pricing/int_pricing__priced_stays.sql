{{ config(enabled=is_enabled(), materialized='view') }}

-- Paid stays with their price per day. That is the first per diem on the ladder that fits (P4);
-- when no stay of the measurement year has a payment, a stay has only its own. Where stays are
-- priced by the case, it is the case price over the stay's length (D5).
with stays as (
    select * from {{ ref('episode_measures', 'int_pricing__grouped_stays') }}
),

rates as (
    select * from {{ ref('episode_measures', 'int_pricing__prices') }}
    where event_type = 'stay'
),

-- Each price that fits a stay. One for an APR-DRG with its severity is nearer than one without.
fits as (
    {%- for key in ['drg_key', 'base_drg_key', 'adsc_key', "'all stays'"] %}
    select
        stay_id,
        {{ key }} as price_key,
        {{ loop.index }} as distance
    from stays
    union all
    {%- endfor %}
    select
        stay_id,
        'post-acute stays' as price_key,
        0 as distance
    from stays
    where is_post_acute
),

offers as (
    select
        fits.stay_id,
        ways.pricing,
        rates.price_method,
        rates.price_key,
        rates.rate,
        rates.unit,
        row_number() over (
            partition by fits.stay_id, ways.pricing, rates.unit
            order by rates.rung asc, fits.distance asc
        ) as preference
    from fits
    inner join rates on fits.price_key = rates.price_key
    cross join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
    where
        (rates.unit != 'case' or ways.prices_by_case)
        and (rates.price_method != 'post_acute_average' or ways.prices_post_acute_apart)
        -- C6: averages never pool severities.
        and (fits.distance != 2 or rates.price_method in ('drg_price', 'case_rate'))
),

priced as (
    select
        stays.*,
        ways.pricing,
        coalesce(by_day.price_method, 'own_payment') as day_method,
        by_day.price_key as day_key,
        coalesce(by_day.rate, {{ ratio('stays.own_payment', 'stays.length_of_stay') }}) as day_rate,
        by_case.price_method as case_method,
        by_case.price_key as case_key,
        by_case.rate / stays.length_of_stay as case_rate_per_day
    from stays
    cross join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
    left join offers as by_day
        on stays.stay_id = by_day.stay_id
        and ways.pricing = by_day.pricing
        and by_day.unit = 'day'
        and by_day.preference = 1
    left join offers as by_case
        on stays.stay_id = by_case.stay_id
        and ways.pricing = by_case.pricing
        and by_case.unit = 'case'
        and by_case.preference = 1
        and not stays.is_post_acute
),

-- A stay that ends in a transfer costs its days where that is less.
chosen as (
    select
        *,
        case_method is not null and not (
            ends_in_transfer
            and {{ rounded('day_rate - case_rate_per_day', 6) }} < 0
        ) as is_by_case
    from priced
)

select
    *,
    case when is_by_case then case_method else day_method end as price_method,
    case when is_by_case then case_key else day_key end as price_key,
    case when is_by_case then case_rate_per_day else day_rate end as rate
from chosen
