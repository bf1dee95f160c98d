{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The gaps of use, price and site in one ranking. Prices and sites are compared within a stratum.
with stratified as (
    select distinct measure_id
    from {{ ref('episode_measures', 'int_risk__episodes') }}
    where stratum != 'all'
),

gaps as (
    select
        measure_id,
        'all' as stratum,
        'use' as kind,
        provider_id,
        episodes,
        peer_episodes,
        paid,
        dollars,
        leading_setting,
        leading_share
    from {{ ref('episode_measures', 'int_spending__use_gaps') }}
    union all
    select
        measure_id,
        stratum,
        'price' as kind,
        provider_id,
        episodes,
        peer_episodes,
        paid,
        dollars,
        null as leading_setting,
        null as leading_share
    from {{ ref('episode_measures', 'int_spending__price_gaps') }}
    union all
    select
        measure_id,
        stratum,
        'site' as kind,
        null as provider_id,
        episodes,
        peer_episodes,
        paid,
        dollars,
        null as leading_setting,
        null as leading_share
    from {{ ref('episode_measures', 'int_spending__site_gaps') }}
)

select
    gaps.*,
    cast(row_number() over (
        order by
            {{ rounded('gaps.dollars', 2) }} desc, gaps.measure_id asc, gaps.kind asc,
            gaps.stratum asc, gaps.provider_id asc
    ) as integer) as dollar_rank
from gaps
left join stratified on gaps.measure_id = stratified.measure_id
where
    gaps.dollars >= 0.005
    and (gaps.kind = 'use' or gaps.stratum != 'all' or stratified.measure_id is null)
