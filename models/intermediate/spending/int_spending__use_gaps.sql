{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the extra care of a provider rated higher was paid, as far as it is likely to be real (S8),
-- and the setting that holds most of it.
with rated as (
    select * from {{ ref('episode_measures', 'int_providers__scores') }}
    where rated_as = 'provider' and stratum = 'all' and rating = 'higher'
),

settings as (
    select
        measure_id,
        provider_id,
        care_setting,
        excess_per_episode,
        sum(cast(excess_per_episode as decimal(28, 9)))
            over (partition by measure_id, provider_id) as all_excess,
        row_number() over (
            partition by measure_id, provider_id
            order by {{ rounded('excess_per_episode', 4) }} desc, care_setting asc
        ) as place
    from {{ ref('episode_measures', 'int_spending__provider_settings') }}
    where rated_as = 'provider' and excess_per_episode >= 0.005
)

select
    rated.measure_id,
    rated.provider_id,
    spending.episodes,
    spending.peer_episodes,
    spending.episodes * spending.paid_mean as paid,
    settings.care_setting as leading_setting,
    {{ ratio('settings.excess_per_episode', 'settings.all_excess') }} as leading_share,
    spending.episodes * spending.at_peer_use
    * ({{ ratio('rated.shrunk_ratio', 'rated.group_oe_mean') }} - 1) as dollars
from rated
inner join {{ ref('episode_measures', 'int_spending__providers') }} as spending
    on rated.measure_id = spending.measure_id
    and rated.stratum = spending.stratum
    and rated.rated_as = spending.rated_as
    and rated.provider_id = spending.provider_id
left join settings
    on rated.measure_id = settings.measure_id
    and rated.provider_id = settings.provider_id
    and settings.place = 1
