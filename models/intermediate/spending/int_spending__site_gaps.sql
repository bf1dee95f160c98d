{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What episodes in hospital outpatient departments were paid above those in surgery centers, for
-- the same expected cost and payer type.
with episodes as (
    {{ in_each_stratum(ref('episode_measures', 'int_risk__episodes')) }}
),

sites as (
    select
        measure_id,
        summary_stratum as stratum,
        site,
        payer_type,
        count(*) as episodes,
        sum(count(*)) over (partition by measure_id, summary_stratum, site) as site_episodes,
        {{ exact_sum('paid_cost') }} as paid,
        {{ exact_sum('expected_cost') }} as expected
    from episodes
    where site in ('hospital_outpatient', 'surgery_centre')
    group by measure_id, summary_stratum, site, payer_type
)

select
    hospitals.measure_id,
    hospitals.stratum,
    cast(sum(hospitals.episodes) as bigint) as episodes,
    cast(sum(centers.episodes) as bigint) as peer_episodes,
    {{ exact_sum('hospitals.paid') }} as paid,
    {{ exact_sum('hospitals.paid - hospitals.expected * centers.paid / centers.expected') }}
        as dollars
from sites as hospitals
inner join sites as centers
    on hospitals.measure_id = centers.measure_id
    and hospitals.stratum = centers.stratum
    and hospitals.payer_type = centers.payer_type
inner join {{ ref('episode_measures', 'int_settings__run') }} as settings
    on least(hospitals.site_episodes, centers.site_episodes) >= settings.min_episodes
where
    hospitals.site = 'hospital_outpatient'
    and centers.site = 'surgery_centre'
    and centers.expected > 0
group by hospitals.measure_id, hospitals.stratum
