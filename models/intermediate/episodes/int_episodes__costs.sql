-- Section 5: each episode's cost by category and in all, and that cost winsorized (P7, P8).
with episodes as (
    select * from {{ ref('episode_measures', 'int_episodes__included') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
),

spans as (
    select * from {{ ref('episode_measures', 'int_care__member_spans') }}
    where state is not null
),

attributions as (
    select distinct
        episode_id,
        attribution_type
    from {{ ref('episode_measures', 'int_episodes__attributions') }}
),

events as (
    select
        *,
        {%- for service in ['chiropractic', 'physical_therapy'] %}
        code_type = 'hcpcs' and code in {{ shared_codes(service, 'hcpcs') }}
            as is_{{ service }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('episode_measures', 'int_episodes__window_events') }}
    where is_related
),

sums as (
    select
        episode_id,
        {%- for category in service_categories() %}
        {{ exact_sum("case when service_category = '" ~ category ~ "' then standard_cost end") }}
            as {{ category }}_cost,
        {%- endfor %}
        -- Pneumonia's text names these two. They are also part of the categories above.
        {%- for service in ['chiropractic', 'physical_therapy'] %}
        {{ exact_sum('case when is_' ~ service ~ ' then standard_cost end') }} as {{ service }}_cost,
        {%- endfor %}
        {{ exact_sum('standard_cost') }} as total_cost
    from events
    group by episode_id
),

-- The state on the trigger date, or else on the nearest span that gives one.
residences as (
    select
        episodes.episode_id,
        spans.state,
        spans.region,
        row_number() over (
            partition by episodes.episode_id
            order by
                greatest(
                    0,
                    {{ days_between('episodes.trigger_date', 'spans.start_date') }},
                    {{ days_between('spans.end_date', 'episodes.trigger_date') }}
                ) asc,
                spans.start_date desc,
                spans.state asc
        ) as preference
    from episodes
    inner join spans on episodes.person_id = spans.person_id
),

costs as (
    select
        episodes.measure_id,
        episodes.episode_id,
        episodes.person_id,
        episodes.trigger_date,
        episodes.window_start,
        episodes.window_end,
        episodes.age,
        members.sex,
        episodes.stratum,
        episodes.risk_group,
        coalesce(residences.state, 'unknown') as state,
        coalesce(residences.region, 'unknown') as region,
        coalesce(attributions.attribution_type, 'none') as attribution_type,
        {%- for category in service_categories() + ['chiropractic', 'physical_therapy'] %}
        coalesce(sums.{{ category }}_cost, 0) as {{ category }}_cost,
        {%- endfor %}
        coalesce(sums.total_cost, 0) as total_cost
    from episodes
    inner join members on episodes.person_id = members.person_id
    left join sums on episodes.episode_id = sums.episode_id
    left join attributions on episodes.episode_id = attributions.episode_id
    left join residences
        on episodes.episode_id = residences.episode_id and residences.preference = 1
),

limits as (
    select
        measure_id,
        -- Rounded, because engines differ in the last bit of an interpolation.
        {{ rounded(percentile('total_cost', 0.02), 9) }} as low,
        {{ rounded(percentile('total_cost', 0.98), 9) }} as high
    from costs
    group by measure_id
)

select
    costs.*,
    least(greatest(costs.total_cost, limits.low), limits.high) as winsorized_cost
from costs
inner join limits on costs.measure_id = limits.measure_id
