{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The state and the payer type on the trigger date, or else on the nearest span that gives one.
with spans as (
    select
        episodes.episode_id,
        spans.state,
        spans.region,
        {%- for column in ['state', 'payer_type'] %}
        row_number() over (
            partition by episodes.episode_id
            order by
                spans.{{ column }} is null asc,
                greatest(
                    0,
                    {{ days_between('episodes.trigger_date', 'spans.start_date') }},
                    {{ days_between('spans.end_date', 'episodes.trigger_date') }}
                ) asc,
                spans.start_date desc,
                spans.{{ column }} asc
        ) = 1 as gives_{{ column }},
        {%- endfor %}
        spans.payer_type
    from {{ ref('episode_measures', 'int_episodes__included') }} as episodes
    inner join {{ ref('episode_measures', 'int_care__member_spans') }} as spans
        on episodes.person_id = spans.person_id
)

select
    episode_id,
    max(case when gives_state then state end) as state,
    max(case when gives_state then region end) as region,
    max(case when gives_payer_type then payer_type end) as payer_type
from spans
group by episode_id
