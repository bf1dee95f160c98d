{# The columns that a providers' mart shares with its twin for practices. #}

{% macro summary_columns() -%}
    measure_id,
    stratum,
    comparison_group,
    episodes,
    {%- for quantity in ['observed', 'expected', 'oe'] %}
    {{ quantity }}_mean,
    {{ quantity }}_min,
    {{ quantity }}_median,
    {{ quantity }}_max,
    {%- endfor %}
    {{ ratio('observed_mean', 'expected_mean') }} as oe_ratio_of_sums,
    share_oe_ge_2,
    share_oe_ge_2_5
{%- endmacro %}

{% macro score_columns() -%}
    measure_id, stratum, practice_id, peer_group,
    episodes, scored_episodes, peer_providers, peer_episodes,
    observed_mean, expected_mean, oe_mean, oe_ratio_of_sums, peer_oe_mean,
    peer_p75, high_cost_episodes, high_cost_share, peer_high_cost_share,
    wilson_low, wilson_high, exact_low, exact_high,
    root_mean, peer_root_mean, root_sd, z_score, detectable_difference, rating, not_rated_reason,
    reliability, shrunk_ratio, shrunk_low, shrunk_high, peer_rank, ranked_providers,
    group_oe_mean, within_sd, between_sd, all_oe_mean, all_oe_sd,
    relative_ratio, relative_low, relative_high,
    is_adjusted, age_mean, peer_age_mean, hccs_mean, peer_hccs_mean, peer_expected_mean,
    relative_risk, case_mix
{%- endmacro %}

{% macro outcome_columns() -%}
    measure_id, indicator, label, sort_order, better, is_acute_event, peer_group,
    episodes, episodes_met, share_met, wilson_low, wilson_high,
    peer_episodes, peer_episodes_met, peer_share, expected_share
{%- endmacro %}

{% macro driver_columns() -%}
    measure_id, service_category, category_label,
    {%- for column in [
        'episodes', 'episodes_with_use', 'cost_per_episode', 'use_rate', 'cost_when_used'
    ] %}
    {{ column }}, peer_{{ column }},
    {%- endfor %}
    gap, use_effect, price_effect
{%- endmacro %}
