{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Are a provider's patients sicker than the peers'? An episode's risk is its expected cost over its
-- stratum's mean, so that a costly kind of episode does not pass for a sick patient.
{%- set quantities = ['age', 'hccs', 'risk'] %}

with expected as (
    select * from {{ ref('episode_measures', 'int_risk__episodes') }}
),

strata as (
    select
        measure_id,
        stratum,
        {{ exact_mean('expected_cost') }} as expected_mean
    from expected
    group by measure_id, stratum
),

hcc_counts as (
    select
        episode_id,
        count(*) as hccs
    from {{ ref('episode_measures', 'int_risk__hccs') }}
    group by episode_id
),

described as (
    select
        expected.episode_id,
        expected.stratum,
        expected.age,
        coalesce(hcc_counts.hccs, 0) as hccs,
        coalesce({{ ratio('expected.expected_cost', 'strata.expected_mean') }}, 1) as risk,
        -- R5 can draw the equation all the way to the mean, which adjusts for nothing.
        expected.risk_model_source != 'trigger_means'
        and coalesce(choices.equation_slope, 1) > 0 as is_adjusted
    from expected
    inner join strata
        on expected.measure_id = strata.measure_id and expected.stratum = strata.stratum
    left join hcc_counts on expected.episode_id = hcc_counts.episode_id
    left join {{ ref('episode_measures', 'int_risk__choices') }} as choices
        on expected.measure_id = choices.measure_id
        and choices.risk_group in (expected.stratum, 'all')
),

attributed as (
    select
        attributions.measure_id,
        attributions.rated_as,
        attributions.peer_group,
        attributions.provider_id,
        episodes.*,
        -- A shared episode counts once in its peer group.
        row_number() over (
            partition by
                episodes.episode_id, episodes.summary_stratum,
                attributions.rated_as, attributions.peer_group
            order by attributions.provider_id
        ) = 1 as is_first
    from ({{ in_each_stratum('described') }}) as episodes
    inner join {{ ref('episode_measures', 'int_providers__attributions') }} as attributions
        on episodes.episode_id = attributions.episode_id
),

own as (
    select
        measure_id,
        summary_stratum,
        rated_as,
        peer_group,
        provider_id,
        {%- for quantity in quantities %}
        {{ exact_sum(quantity) }} as {{ quantity }},
        {%- endfor %}
        count(*) as episodes
    from attributed
    group by measure_id, summary_stratum, rated_as, peer_group, provider_id
),

peer_groups as (
    select
        measure_id,
        summary_stratum,
        rated_as,
        peer_group,
        {%- for quantity in quantities %}
        {{ exact_sum(quantity) }} as {{ quantity }},
        {%- endfor %}
        count(*) as episodes,
        {{ any_true() }}(is_adjusted) as is_adjusted
    from attributed
    where is_first
    group by measure_id, summary_stratum, rated_as, peer_group
),

means as (
    select
        own.measure_id,
        own.summary_stratum as stratum,
        own.rated_as,
        own.provider_id,
        own.peer_group,
        {%- for quantity in quantities %}
        own.{{ quantity }} / own.episodes as {{ quantity }}_mean,
        (peer_groups.{{ quantity }} - own.{{ quantity }})
        / nullif(peer_groups.episodes - own.episodes, 0) as peer_{{ quantity }}_mean,
        {%- endfor %}
        peer_groups.is_adjusted
    from own
    inner join peer_groups
        on own.measure_id = peer_groups.measure_id
        and own.summary_stratum = peer_groups.summary_stratum
        and own.rated_as = peer_groups.rated_as
        and own.peer_group = peer_groups.peer_group
)

select
    *,
    case when is_adjusted then {{ rounded(ratio('risk_mean', 'peer_risk_mean'), 9) }} end
        as relative_risk
from means
