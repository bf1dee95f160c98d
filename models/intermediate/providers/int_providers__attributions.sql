{{ config(enabled=is_enabled()) }}

-- S1: a physician's peers share a specialty, a hospital's a peer group; so do those who have none.
with attributions as (
    select * from {{ ref('episode_measures', 'int_episodes__attributions') }}
),

measures as (
    select * from {{ ref('episode_measures', 'int_episodes__measures') }}
),

providers as (
    select * from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null
),

labelled as (
    select
        attributions.measure_id,
        attributions.episode_id,
        attributions.provider_id,
        case
            when
                measures.provider_kind = 'hospital'
                then coalesce(providers.peer_group, 'hospitals')
            else coalesce(providers.specialty, 'unknown')
        end as label
    from attributions
    inner join measures on attributions.measure_id = measures.measure_id
    left join providers on attributions.provider_id = providers.npi
),

grouped as (
    select
        measure_id,
        episode_id,
        provider_id,
        -- Labels that differ only in case are one group, under one of their spellings.
        max(label) over (partition by measure_id, lower(label)) as peer_group
    from labelled
),

-- S6: a practice has its physicians' episodes, each once, and the peer group of most of them.
of_practices as (
    select distinct
        grouped.measure_id,
        grouped.episode_id,
        grouped.peer_group,
        practices.practice_id
    from grouped
    inner join {{ ref('episode_measures', 'int_providers__practices') }} as practices
        on grouped.episode_id = practices.episode_id and grouped.provider_id = practices.provider_id
),

practice_groups as (
    select
        measure_id,
        practice_id,
        peer_group,
        row_number() over (
            partition by measure_id, practice_id order by count(*) desc, lower(peer_group) asc
        ) as preference
    from of_practices
    group by measure_id, practice_id, peer_group
)

select
    measure_id,
    'provider' as rated_as,
    episode_id,
    provider_id,
    peer_group
from grouped
union distinct
select
    of_practices.measure_id,
    'practice' as rated_as,
    of_practices.episode_id,
    of_practices.practice_id as provider_id,
    practice_groups.peer_group
from of_practices
inner join practice_groups
    on of_practices.measure_id = practice_groups.measure_id
    and of_practices.practice_id = practice_groups.practice_id
where practice_groups.preference = 1
