{{ config(enabled=is_enabled()) }}

select attributions.*
from {{ ref('episode_measures', 'int_episodes__attributions') }} as attributions
inner join {{ ref('episode_measures', 'int_episodes__included') }} as included
    on attributions.episode_id = included.episode_id
