{{ config(enabled=is_enabled()) }}

-- F12: of rows with the same person, data source, plan and start, only the latest stand, unless
-- they share no benefit. A cancellation among the latest rows takes the others too.
with shared_starts as (
    select span_key from {{ ref('episode_measures', 'stg_eligibility') }}
    where left_out_reason is null
    group by span_key
    having count(*) > 1
),

contested as (
    select * from {{ ref('episode_measures', 'stg_eligibility') }}
    where
        left_out_reason is null
        and span_key in (select shared_starts.span_key from shared_starts)
),

benefits as (
    select distinct
        contested.span_key,
        contested.delivery_key,
        benefits.benefit,
        {{ fast_key(['end_date', 'has_medical', 'has_pharmacy']) }} as terms_key,
        contested.is_cancellation,
        contested.file_date,
        {{ file_key() }} as file_key,
        contested.file_name
    from contested
    cross join (values ('medical'), ('pharmacy')) as benefits (benefit)
    where
        case benefits.benefit
            when 'medical' then contested.has_medical else contested.has_pharmacy
        end
),

by_file_date as (
    select
        *,
        coalesce(file_date < max(file_date) over (partition by span_key, benefit), false)
            as is_dated_earlier
    from benefits
),

by_file_name as (
    select
        *,
        is_dated_earlier or coalesce(
            file_key < max(case when not is_dated_earlier then file_key end)
                over (partition by span_key, benefit),
            false
        ) as is_earlier
    from by_file_date
),

compared as (
    select
        *,
        max(case when not is_earlier then terms_key end)
            over (partition by span_key, benefit) as latest_terms_key,
        max(case when not is_earlier then file_name end)
            over (partition by span_key, benefit) as latest_file,
        {{ any_true() }}(not is_earlier and is_cancellation)
            over (partition by span_key, benefit) as is_cancelled
    from by_file_name
)

select
    delivery_key,
    max(latest_file) as latest_file,
    {{ any_true() }}(is_earlier and not is_dated_earlier and terms_key != latest_terms_key)
        as is_by_name
from compared
where is_earlier or (is_cancelled and not is_cancellation)
group by delivery_key
