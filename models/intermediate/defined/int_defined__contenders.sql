{{ config(enabled=is_enabled(), materialized='view') }}

-- D4: the anchors that no earlier reason excludes, and so may overlap. A year cannot.
select anchors.*
from {{ ref('episode_measures', 'int_defined__anchors') }} as anchors
left join {{ ref('episode_measures', 'int_defined__reasons') }} as reasons
    on anchors.episode_id = reasons.episode_id
where anchors.anchor = 'event' and reasons.episode_id is null
