{{ config(enabled=is_enabled()) }}

-- Section 5: each episode's cost by category and in all, and that cost winsorized (P7, P8).
with episodes as (
    select * from {{ ref('episode_measures', 'int_episodes__included') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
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
        code_type = 'hcpcs' and {{ is_in_set('code', 'chiropractic', 'hcpcs') }} as is_chiropractic,
        code_type = 'hcpcs' and {{ is_in_set('code', 'physical_therapy', 'hcpcs') }} as is_therapy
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
        {{ exact_sum('case when is_chiropractic then standard_cost end') }} as chiropractic_cost,
        {{ exact_sum('case when is_therapy then standard_cost end') }} as physical_therapy_cost,
        {{ exact_sum('paid_cost') }} as paid_cost,
        {{ exact_sum('case when payment <= 0 then standard_cost end') }} as unpaid_cost,
        {{ exact_sum('standard_cost') }} as total_cost
    from events
    group by episode_id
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
        episodes.site,
        episodes.trigger_code,
        episodes.winsorized_with,
        {%- for column in ['state', 'region', 'payer_type'] %}
        coalesce(circumstances.{{ column }}, 'unknown') as {{ column }},
        {%- endfor %}
        coalesce(attributions.attribution_type, 'none') as attribution_type,
        {%- for category in service_categories() + [
            'chiropractic', 'physical_therapy', 'paid', 'unpaid'
        ] %}
        coalesce(sums.{{ category }}_cost, 0) as {{ category }}_cost,
        {%- endfor %}
        coalesce(sums.total_cost, 0) as total_cost
    from episodes
    inner join members on episodes.person_id = members.person_id
    left join sums on episodes.episode_id = sums.episode_id
    left join attributions on episodes.episode_id = attributions.episode_id
    left join {{ ref('episode_measures', 'int_episodes__circumstances') }} as circumstances
        on episodes.episode_id = circumstances.episode_id
),

limits as (
    select
        measure_id,
        winsorized_with,
        -- Rounded, because engines differ in the last bit of an interpolation.
        {{ rounded(percentile('total_cost', 0.02), 9) }} as low,
        {{ rounded(percentile('total_cost', 0.98), 9) }} as high
    from costs
    group by measure_id, winsorized_with
)

select
    costs.*,
    least(greatest(costs.total_cost, limits.low), limits.high) as winsorized_cost
from costs
inner join limits
    on costs.measure_id = limits.measure_id and costs.winsorized_with = limits.winsorized_with
