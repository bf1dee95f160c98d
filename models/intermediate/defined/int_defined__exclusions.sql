{{ config(enabled=is_enabled(), materialized='view') }}

-- D3 and D4 for the candidates. An overlap's evidence is the day of the other anchor.
with anchors as (
    select * from {{ ref('episode_measures', 'int_defined__anchors') }}
)

select
    anchors.measure_id,
    reasons.*
from {{ ref('episode_measures', 'int_defined__reasons') }} as reasons
inner join anchors on reasons.episode_id = anchors.episode_id
where anchors.is_in_year
union all
select
    anchors.measure_id,
    anchors.episode_id,
    'overlap' as reason,
    other.anchor_start as evidence_date,
    {{ no_text() }} as claim_id
from {{ ref('episode_measures', 'int_defined__overlaps') }} as overlapped
inner join anchors on overlapped.episode_id = anchors.episode_id
inner join anchors as other on overlapped.other_episode_id = other.episode_id
where anchors.is_in_year
