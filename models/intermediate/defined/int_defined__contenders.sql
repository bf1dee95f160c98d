{{ config(enabled=is_enabled(), materialized='view') }}

-- D4: the anchors that no earlier reason excludes, and so may overlap. A year cannot.
select * from {{ ref('episode_measures', 'int_defined__anchors') }} as anchors
where anchors.anchor = 'event' and not exists (
    select 1 from {{ ref('episode_measures', 'int_defined__reasons') }} as reasons
    where reasons.episode_id = anchors.episode_id
)
