{{ config(enabled=is_enabled()) }}

-- An episode's total cost is the sum of its events and the sum of its categories, to the cent.
with episodes as (
    select * from {{ ref('episode_measures', 'episodes') }}
),

events as (
    select
        episode_id,
        sum(standard_cost) as cost
    from {{ ref('episode_measures', 'episode_events') }}
    group by episode_id
)

select coalesce(episodes.episode_id, events.episode_id) as episode_id
from episodes
full join events on episodes.episode_id = events.episode_id
where
    episodes.episode_id is null
    or abs(episodes.total_cost - coalesce(events.cost, 0)) > 0.005
    or abs(
        episodes.total_cost
        {%- for category in service_categories() %}
        - episodes.{{ category }}_cost
        {%- endfor %}
    ) > 0.005
