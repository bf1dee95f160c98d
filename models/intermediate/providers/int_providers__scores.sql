{{ config(enabled=is_enabled()) }}

-- Section 8, step 7 (S4), and our rating (S5), for providers and for practices (S6).
{%- set same_group =
    'partition by own.measure_id, own.stratum, own.rated_as, case_mix.peer_group'
%}

with own as (
    select * from {{ ref('episode_measures', 'int_providers__statistics') }}
    where comparison_group = 'provider'
),

peers as (
    select * from {{ ref('episode_measures', 'int_providers__statistics') }}
    where comparison_group = 'peer'
),

case_mix as (
    select * from {{ ref('episode_measures', 'int_providers__case_mix') }}
),

measures as (
    select * from {{ ref('episode_measures', 'int_episodes__measures') }}
),

providers as (
    select * from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null
),

physicians as (
    select * from {{ ref('episode_measures', 'int_providers__members') }}
),

practices as (
    select
        measure_id,
        stratum,
        practice_id,
        min(practice_name) as practice_name,
        count(*) as physicians
    from physicians
    group by measure_id, stratum, practice_id
)

select
    own.measure_id,
    own.stratum,
    own.rated_as,
    own.provider_id,
    providers.name as provider_name,
    measures.provider_kind,
    providers.specialty,
    case when own.rated_as = 'practice' then own.provider_id else physicians.practice_id end
        as practice_id,
    practices.practice_name,
    practices.physicians,
    case_mix.peer_group,
    own.episodes,
    own.scored_episodes,
    own.peer_providers,
    peers.episodes as peer_episodes,
    own.observed_mean,
    own.expected_mean,
    own.oe_mean,
    {{ ratio('own.observed_mean', 'own.expected_mean') }} as oe_ratio_of_sums,
    peers.oe_mean as peer_oe_mean,
    own.peer_p75,
    own.high_cost_episodes,
    own.high_cost_share,
    own.wilson_low,
    own.wilson_high,
    own.exact_low,
    own.exact_high,
    own.peer_high_cost_share,
    own.root_mean,
    own.peer_root_mean,
    own.root_sd,
    own.z_score,
    own.detectable_difference,
    own.relative_ratio,
    own.relative_low,
    own.relative_high,
    own.rating,
    own.not_rated_reason,
    own.reliability,
    own.shrunk_ratio,
    own.shrunk_low,
    own.shrunk_high,
    case
        when own.rating != 'not_rated'
            then cast(
                rank() over (
                    {{ same_group }}, own.not_rated_reason
                    order by {{ rounded('own.oe_mean', 9) }}
                ) as integer
            )
    end as peer_rank,
    cast(count(nullif(own.rating, 'not_rated')) over ({{ same_group }}) as integer)
        as ranked_providers,
    own.group_oe_mean,
    own.within_sd,
    own.between_sd,
    own.all_oe_mean,
    own.all_oe_sd,
    case_mix.is_adjusted,
    case_mix.age_mean,
    case_mix.peer_age_mean,
    case_mix.hccs_mean,
    case_mix.peer_hccs_mean,
    peers.expected_mean as peer_expected_mean,
    case_mix.relative_risk,
    case
        when case_mix.relative_risk >= 1.05 then 'sicker'
        when case_mix.relative_risk > 0.95 then 'similar'
        when case_mix.relative_risk <= 0.95 then 'healthier'
    end as case_mix
from own
inner join peers
    on own.measure_id = peers.measure_id
    and own.stratum = peers.stratum
    and own.rated_as = peers.rated_as
    and own.provider_id = peers.provider_id
inner join case_mix
    on own.measure_id = case_mix.measure_id
    and own.stratum = case_mix.stratum
    and own.rated_as = case_mix.rated_as
    and own.provider_id = case_mix.provider_id
inner join measures on own.measure_id = measures.measure_id
left join providers on own.provider_id = providers.npi and own.rated_as = 'provider'
left join physicians
    on own.measure_id = physicians.measure_id
    and own.provider_id = physicians.provider_id
    and physicians.is_main
left join practices
    on own.measure_id = practices.measure_id
    and own.stratum = practices.stratum
    and own.provider_id = practices.practice_id
    and own.rated_as = 'practice'
