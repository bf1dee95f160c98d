{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The episodes' costs that a given, earlier or case price does not reach, or may not fit (P9, D5).
with prices as (
    select * from {{ ref('episode_measures', 'int_pricing__prices') }}
),

given_codes as (
    select distinct split_part(price_key, ' ', 1) as hcpcs_code from prices
    where price_method = 'line_price'
),

events as (
    select
        related.code,
        related.modifier,
        related.standard_cost,
        related.price_method = 'line_price' and related.price_key like '% institutional%'
        and related.price_key not like '% only %' as is_facility_at_common_price,
        related.event_type = 'stay' and ways.prices_by_case
        and related.own_setting != 'rehabilitation'
        and coalesce(prices.unit, 'day') = 'day' as is_per_diem_stay,
        coalesce(prices.is_from_earlier_run, false) as is_from_earlier_run,
        related.price_method != 'line_price' and given_codes.hcpcs_code is not null
            as lacks_modifier
    from {{ ref('episode_measures', 'int_episodes__window_events') }} as related
    inner join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
        on related.measure_id = measures.measure_id
    inner join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
        on measures.pricing = ways.pricing
    left join prices
        on related.price_method = prices.price_method and related.price_key = prices.price_key
    left join given_codes
        on case when related.code_type = 'hcpcs' then related.code end = given_codes.hcpcs_code
    where related.is_related
),

totals as (
    select
        count(*) as all_events,
        {{ exact_sum('standard_cost') }} as all_cost,
        count(case when not is_from_earlier_run then 1 end) as new_events,
        coalesce({{ exact_sum('case when not is_from_earlier_run then standard_cost end') }}, 0)
            as new_cost
    from events
),

earlier as (
    select
        count(*) as rates,
        count(case when unit = 'case' then 1 end) as case_prices,
        max(price_year) as price_year
    from prices
    where is_from_earlier_run
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'earlier_prices' as finding,
    'earlier_price' as subject,
    false as is_warning,
    rates as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    'They are in dollars of ' || {{ to_text('price_year') }} || '.' as detail
from earlier
where rates > 0

union all
select
    'no_earlier_price' as finding,
    'earlier_price' as subject,
    totals.new_cost * 20 > totals.all_cost as is_warning,
    totals.new_events as affected_count,
    totals.new_cost as affected_dollars,
    {{ ratio('totals.new_events', 'totals.all_events') }} as share_of_rows,
    {{ ratio('totals.new_cost', 'totals.all_cost') }} as share_of_dollars,
    null as detail
from totals
cross join earlier
where earlier.rates > 0 and totals.new_events > 0

union all
select
    'no_price_for_modifier' as finding,
    'line_price' as subject,
    true as is_warning,
    count(*) as affected_count,
    {{ exact_sum('standard_cost') }} as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from events
where lacks_modifier and not is_from_earlier_run
having count(*) > 0

union all
select
    'facility_at_common_price' as finding,
    'line_price' as subject,
    true as is_warning,
    count(*) as affected_count,
    {{ exact_sum('standard_cost') }} as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from events
where is_facility_at_common_price
having count(*) > 0

union all
select
    case
        when earlier.rates > 0 and earlier.case_prices = 0 then 'stays_per_diem:earlier'
        else 'stays_per_diem'
    end as finding,
    'stay_price' as subject,
    earlier.rates > 0 and earlier.case_prices = 0 as is_warning,
    count(*) as affected_count,
    {{ exact_sum('events.standard_cost') }} as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from events
cross join earlier
where events.is_per_diem_stay
group by earlier.rates, earlier.case_prices
