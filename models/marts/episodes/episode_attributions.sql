{{ config(enabled=is_enabled()) }}

select
    attributions.*,
    practices.practice_id
from {{ ref('episode_measures', 'int_episodes__attributions') }} as attributions
inner join {{ ref('episode_measures', 'int_episodes__included') }} as included
    on attributions.episode_id = included.episode_id
left join {{ ref('episode_measures', 'int_providers__practices') }} as practices
    on attributions.episode_id = practices.episode_id
    and attributions.provider_id = practices.provider_id
