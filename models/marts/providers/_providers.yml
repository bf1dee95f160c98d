models:
  - name: provider_summaries
    description: >-
      The sample report's table. Four rows per measure, stratum and provider with an episode in
      it. An empty group has 0 episodes and null statistics.
    data_tests:
      - episode_measures.has_sound_rows:
          name: provider_summaries_has_sound_rows
          arguments:
            mart: provider_summaries
            key: [measure_id, stratum, provider_id, comparison_group]
            values:
              comparison_group: [provider, peer, non_peer, all]
            references:
              provider_id: provider_scores.provider_id
    columns:
      - &measure_id
        name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - &stratum
        name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'stratum') }}"
      - name: provider_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'provider_id') }}"
      - &comparison_group
        name: comparison_group
        data_type: string
        constraints: [{type: not_null}]
        description: provider, peer, non_peer or all. The first three add up to all (S1).
      - &episodes
        name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes in the group.
      - &observed_mean
        name: observed_mean
        data_type: double
        description: Mean winsorized cost.
      - &observed_min
        name: observed_min
        data_type: double
        description: Lowest winsorized cost.
      - &observed_median
        name: observed_median
        data_type: double
        description: Median winsorized cost.
      - &observed_max
        name: observed_max
        data_type: double
        description: Highest winsorized cost.
      - &expected_mean
        name: expected_mean
        data_type: double
        description: Mean expected cost.
      - &expected_min
        name: expected_min
        data_type: double
        description: Lowest expected cost.
      - &expected_median
        name: expected_median
        data_type: double
        description: Median expected cost.
      - &expected_max
        name: expected_max
        data_type: double
        description: Highest expected cost.
      - &oe_mean
        name: oe_mean
        data_type: double
        description: Mean ratio of observed to expected cost.
      - &oe_min
        name: oe_min
        data_type: double
        description: Lowest ratio of observed to expected cost.
      - &oe_median
        name: oe_median
        data_type: double
        description: Median ratio of observed to expected cost.
      - &oe_max
        name: oe_max
        data_type: double
        description: Highest ratio of observed to expected cost.
      - &oe_ratio_of_sums
        name: oe_ratio_of_sums
        data_type: double
        description: Total observed over total expected cost (S3).
      - &share_oe_ge_2
        name: share_oe_ge_2
        data_type: double
        description: Share of the ratios that are 2 or more, from 0 to 1.
      - &share_oe_ge_2_5
        name: share_oe_ge_2_5
        data_type: double
        description: Share of the ratios that are 2.5 or more, from 0 to 1.

  - name: provider_scores
    description: >-
      One row per measure, stratum and provider with an episode in it, with the high-cost share,
      the rating and how far to trust it.
    data_tests:
      - episode_measures.has_sound_rows:
          name: provider_scores_has_sound_rows
          arguments:
            mart: provider_scores
            key: [measure_id, stratum, provider_id]
            values:
              rating: [higher, lower, as_expected, not_rated]
            references:
              provider_id: episode_attributions.provider_id
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'stratum') }}"
      - name: provider_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'provider_id') }}"
      - name: provider_name
        data_type: string
        description: The name in the provider table.
      - name: provider_kind
        data_type: string
        constraints: [{type: not_null}]
        description: physician or hospital.
      - name: specialty
        data_type: string
        description: The specialty in the provider table.
      - name: practice_id
        data_type: string
        description: "{{ doc('episode_measures', 'practice_id') }}"
      - &peer_group
        name: peer_group
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          Who the provider is compared with: a physician's specialty (else unknown), or a
          hospital's peer group (else hospitals).
      - &scores_episodes
        name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The provider's episodes.
      - &scored_episodes
        name: scored_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: "Those that have a ratio: all, unless a whole risk group cost nothing."
      - &peer_providers
        name: peer_providers
        data_type: bigint
        constraints: [{type: not_null}]
        description: Other providers of the peer group with a scored episode in the stratum.
      - &peer_episodes
        name: peer_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The peers' episodes, without the provider's own.
      - &scores_observed_mean
        name: observed_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Mean winsorized cost.
      - &scores_expected_mean
        name: expected_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Mean expected cost.
      - &scores_oe_mean
        name: oe_mean
        data_type: double
        description: Mean of the episodes' ratios (S3).
      - &scores_oe_ratio_of_sums
        name: oe_ratio_of_sums
        data_type: double
        description: Total observed over total expected cost.
      - &peer_oe_mean
        name: peer_oe_mean
        data_type: double
        description: Mean of the peers' ratios.
      - &peer_p75
        name: peer_p75
        data_type: double
        description: >-
          75th percentile of the peers' ratios. Without peers it is null, and so is all that rests
          on it.
      - &high_cost_episodes
        name: high_cost_episodes
        data_type: bigint
        description: The provider's episodes with a ratio at or above peer_p75 (S4).
      - &high_cost_share
        name: high_cost_share
        data_type: double
        description: Their share of scored_episodes, from 0 to 1.
      - &wilson_low
        name: wilson_low
        data_type: double
        description: Lower Wilson 95% limit of that share.
      - &wilson_high
        name: wilson_high
        data_type: double
        description: Upper Wilson 95% limit.
      - &exact_low
        name: exact_low
        data_type: double
        description: Lower exact (Clopper-Pearson) 95% limit.
      - &exact_high
        name: exact_high
        data_type: double
        description: Upper exact 95% limit.
      - &peer_high_cost_share
        name: peer_high_cost_share
        data_type: double
        description: Share of the peers' own ratios at or above peer_p75.
      - &root_mean
        name: root_mean
        data_type: double
        description: Mean square root of the episodes' ratios.
      - &peer_root_mean
        name: peer_root_mean
        data_type: double
        description: The same for the peers.
      - &root_sd
        name: root_sd
        data_type: double
        description: Standard deviation of the own and the peers' roots together.
      - &z_score
        name: z_score
        data_type: double
        description: >-
          root_mean less peer_root_mean, in standard errors (S5). Null without peers, or when all
          ratios are equal.
      - &detectable_difference
        name: detectable_difference
        data_type: double
        description: >-
          How far above the peers' the true costs must lie for this many episodes to show it more
          often than not; 0.3 is 30%.
      - &rating
        name: rating
        data_type: string
        constraints: [{type: not_null}]
        description: higher, lower, as_expected or not_rated (S5).
      - &not_rated_reason
        name: not_rated_reason
        data_type: string
        description: too_few_episodes, or too_few_peers when they or their episodes are too few.
      - &reliability
        name: reliability
        data_type: double
        description: >-
          Share of the variance of oe_mean that is real difference between providers, from 0 to 1.
          Null when there are too few providers to show it (S8).
      - &shrunk_ratio
        name: shrunk_ratio
        data_type: double
        description: oe_mean moved toward group_oe_mean, the more so the lower its reliability.
      - &shrunk_low
        name: shrunk_low
        data_type: double
        description: Lower 95% limit of shrunk_ratio.
      - &shrunk_high
        name: shrunk_high
        data_type: double
        description: Upper 95% limit of shrunk_ratio.
      - &peer_rank
        name: peer_rank
        data_type: integer
        description: >-
          Place by oe_mean among the peer group's rated providers; 1 is the lowest, and ties share
          a place. Null when not rated.
      - &ranked_providers
        name: ranked_providers
        data_type: integer
        constraints: [{type: not_null}]
        description: Rated providers in the peer group.
      - &group_oe_mean
        name: group_oe_mean
        data_type: double
        description: >-
          Mean ratio of the peer group's episodes, the provider's among them. The centre of the
          group's funnel plot.
      - &within_sd
        name: within_sd
        data_type: double
        description: >-
          Standard deviation of ratios within a provider, pooled over all peer groups (S8).
          Control limits are the centre plus or minus z times this over the root of the episodes.
      - &between_sd
        name: between_sd
        data_type: double
        description: Standard deviation of providers' true mean ratios, pooled likewise.
      - &all_oe_mean
        name: all_oe_mean
        data_type: double
        description: >-
          Mean ratio of all episodes of the stratum. The centre of a funnel plot of all providers.
      - &all_oe_sd
        name: all_oe_sd
        data_type: double
        description: Standard deviation of those ratios, for that plot's control limits.
      - &relative_ratio
        name: relative_ratio
        data_type: double
        description: "The gap (S5): their mean ratio over the peers'. 1.26 is 26% above the peers."
      - &relative_low
        name: relative_low
        data_type: double
        description: Lower end of the gap's 95% interval. It is above 1 for anyone rated higher.
      - &relative_high
        name: relative_high
        data_type: double
        description: Its upper end. It is below 1 for anyone rated lower.
      - &is_adjusted
        name: is_adjusted
        data_type: boolean
        constraints: [{type: not_null}]
        description: >-
          Whether the expected costs allow for illness. False in a measure by definition with under
          200 episodes, and where R5 leaves only the group's mean.
      - &age_mean
        name: age_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Mean age of their episodes' patients.
      - &peer_age_mean
        name: peer_age_mean
        data_type: double
        description: The same for the peers.
      - &hccs_mean
        name: hccs_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Mean number of comorbidities (HCCs) of their episodes.
      - &peer_hccs_mean
        name: peer_hccs_mean
        data_type: double
        description: The same for the peers.
      - &peer_expected_mean
        name: peer_expected_mean
        data_type: double
        description: The peers' mean expected cost.
      - &relative_risk
        name: relative_risk
        data_type: double
        description: >-
          Their mean of expected cost over its stratum's mean, divided by the peers'. 1.12 is
          patients who should cost 12% more for the same kinds of episode. Null when not adjusted,
          or without peers.
      - &case_mix
        name: case_mix
        data_type: string
        description: >-
          sicker when relative_risk is 1.05 or more, healthier when it is 0.95 or less, else
          similar. Null where it is.

  - name: specialty_summaries
    description: >-
      One row per measure, stratum and peer group. An episode counts once in each group that it is
      attributed to, and an unattributed one in none.
    data_tests:
      - episode_measures.has_sound_rows:
          name: specialty_summaries_has_sound_rows
          arguments:
            mart: specialty_summaries
            key: [measure_id, stratum, specialty]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'stratum') }}"
      - name: specialty
        data_type: string
        constraints: [{type: not_null}]
        description: The peer_group of provider_scores.
      - name: providers
        data_type: bigint
        constraints: [{type: not_null}]
        description: Providers with an episode in the group.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes in the group.
      - name: observed_mean
        data_type: double
        description: Mean winsorized cost.
      - name: observed_min
        data_type: double
        description: Lowest winsorized cost.
      - name: observed_median
        data_type: double
        description: Median winsorized cost.
      - name: observed_max
        data_type: double
        description: Highest winsorized cost.
      - name: expected_mean
        data_type: double
        description: Mean expected cost.
      - name: expected_min
        data_type: double
        description: Lowest expected cost.
      - name: expected_median
        data_type: double
        description: Median expected cost.
      - name: expected_max
        data_type: double
        description: Highest expected cost.
      - name: oe_mean
        data_type: double
        description: Mean ratio of observed to expected cost.
      - name: oe_min
        data_type: double
        description: Lowest ratio of observed to expected cost.
      - name: oe_median
        data_type: double
        description: Median ratio of observed to expected cost.
      - name: oe_max
        data_type: double
        description: Highest ratio of observed to expected cost.
      - name: oe_ratio_of_sums
        data_type: double
        description: Total observed over total expected cost (S3).
      - name: share_oe_ge_2
        data_type: double
        description: Share of the ratios that are 2 or more, from 0 to 1.
      - name: share_oe_ge_2_5
        data_type: double
        description: Share of the ratios that are 2.5 or more, from 0 to 1.

  - name: region_summaries
    description: >-
      One row per measure, stratum and Census region, and one per state, by where the member lives
      (K6).
    data_tests:
      - episode_measures.has_sound_rows:
          name: region_summaries_has_sound_rows
          arguments:
            mart: region_summaries
            key: [measure_id, stratum, geography, region, state]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'stratum') }}"
      - name: geography
        data_type: string
        constraints: [{type: not_null}]
        description: region or state. The rows of each add up to all episodes.
      - name: region
        data_type: string
        constraints: [{type: not_null}]
        description: The Census region, or unknown.
      - name: state
        data_type: string
        description: The state, or unknown. Null on a region's row.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes in the group.
      - name: observed_mean
        data_type: double
        description: Mean winsorized cost.
      - name: observed_min
        data_type: double
        description: Lowest winsorized cost.
      - name: observed_median
        data_type: double
        description: Median winsorized cost.
      - name: observed_max
        data_type: double
        description: Highest winsorized cost.
      - name: expected_mean
        data_type: double
        description: Mean expected cost.
      - name: expected_min
        data_type: double
        description: Lowest expected cost.
      - name: expected_median
        data_type: double
        description: Median expected cost.
      - name: expected_max
        data_type: double
        description: Highest expected cost.
      - name: oe_mean
        data_type: double
        description: Mean ratio of observed to expected cost.
      - name: oe_min
        data_type: double
        description: Lowest ratio of observed to expected cost.
      - name: oe_median
        data_type: double
        description: Median ratio of observed to expected cost.
      - name: oe_max
        data_type: double
        description: Highest ratio of observed to expected cost.
      - name: oe_ratio_of_sums
        data_type: double
        description: Total observed over total expected cost (S3).
      - name: share_oe_ge_2
        data_type: double
        description: Share of the ratios that are 2 or more, from 0 to 1.
      - name: share_oe_ge_2_5
        data_type: double
        description: Share of the ratios that are 2.5 or more, from 0 to 1.

  - name: provider_category_drivers
    description: >-
      One row per measure, provider and service category, over all strata. Costs are raw, neither
      winsorized nor risk-adjusted.
    data_tests:
      - episode_measures.has_sound_rows:
          name: provider_category_drivers_has_sound_rows
          arguments:
            mart: provider_category_drivers
            key: [measure_id, provider_id, service_category]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: provider_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'provider_id') }}"
      - &service_category
        name: service_category
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'service_category') }}"
      - &category_label
        name: category_label
        data_type: string
        constraints: [{type: not_null}]
        description: The category in words.
      - &sort_order
        name: sort_order
        data_type: integer
        constraints: [{type: not_null}]
        description: The category's place in reports.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The provider's episodes.
      - &category_drivers_peer_episodes
        name: peer_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The peers' episodes.
      - &episodes_with_use
        name: episodes_with_use
        data_type: bigint
        constraints: [{type: not_null}]
        description: The provider's episodes with any such cost.
      - &peer_episodes_with_use
        name: peer_episodes_with_use
        data_type: bigint
        constraints: [{type: not_null}]
        description: The peers' episodes with any such cost.
      - &cost_per_episode
        name: cost_per_episode
        data_type: double
        constraints: [{type: not_null}]
        description: The provider's cost over all their episodes.
      - &peer_cost_per_episode
        name: peer_cost_per_episode
        data_type: double
        description: The same for the peers. Null without peers.
      - &use_rate
        name: use_rate
        data_type: double
        constraints: [{type: not_null}]
        description: Share of the provider's episodes with any such cost, from 0 to 1.
      - &peer_use_rate
        name: peer_use_rate
        data_type: double
        description: The same for the peers.
      - &cost_when_used
        name: cost_when_used
        data_type: double
        description: The provider's mean cost in the episodes that have any.
      - &peer_cost_when_used
        name: peer_cost_when_used
        data_type: double
        description: The same for the peers.
      - &gap
        name: gap
        data_type: double
        description: cost_per_episode less peer_cost_per_episode.
      - &use_effect
        name: use_effect
        data_type: double
        description: The part of the gap that comes from how often the service is used.
      - &price_effect
        name: price_effect
        data_type: double
        description: >-
          The rest of the gap: what it costs when used. Prices are standard, so this is amount and
          mix.

  - name: provider_code_drivers
    description: >-
      For each measure and provider with peers, the five codes that raise cost per episode most
      above the peers' and the five that lower it most, over all strata. Costs are raw.
    data_tests:
      - episode_measures.has_sound_rows:
          name: provider_code_drivers_has_sound_rows
          arguments:
            mart: provider_code_drivers
            key: [measure_id, provider_id, direction, code_rank]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: provider_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'provider_id') }}"
      - &direction
        name: direction
        data_type: string
        constraints: [{type: not_null}]
        description: higher or lower.
      - &code_rank
        name: code_rank
        data_type: integer
        constraints: [{type: not_null}]
        description: 1 for the widest gap in that direction, up to 5.
      - name: service_category
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'service_category') }}"
      - name: category_label
        data_type: string
        constraints: [{type: not_null}]
        description: The category in words.
      - &code_type
        name: code_type
        data_type: string
        constraints: [{type: not_null}]
        description: hcpcs, revenue, drg or generic_name.
      - &code_system
        name: code_system
        data_type: string
        description: The DRG or ICD version, for those codes.
      - &code
        name: code
        data_type: string
        constraints: [{type: not_null}]
        description: The code or name; unknown where the claims give none.
      - &title
        name: title
        data_type: string
        description: >-
          An MS-DRG's title, the title of a diagnosis's category, or our model-labelled name for a
          procedure or revenue code's family.
      - &betos_code
        name: betos_code
        data_type: string
        description: BETOS code of a procedure code.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The provider's episodes.
      - name: peer_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The peers' episodes.
      - name: episodes_with_use
        data_type: bigint
        constraints: [{type: not_null}]
        description: The provider's episodes with any such cost.
      - name: peer_episodes_with_use
        data_type: bigint
        constraints: [{type: not_null}]
        description: The peers' episodes with any such cost.
      - name: cost_per_episode
        data_type: double
        constraints: [{type: not_null}]
        description: The provider's cost over all their episodes.
      - name: peer_cost_per_episode
        data_type: double
        description: The same for the peers. Null without peers.
      - name: use_rate
        data_type: double
        constraints: [{type: not_null}]
        description: Share of the provider's episodes with any such cost, from 0 to 1.
      - name: peer_use_rate
        data_type: double
        description: The same for the peers.
      - name: cost_when_used
        data_type: double
        description: The provider's mean cost in the episodes that have any.
      - name: peer_cost_when_used
        data_type: double
        description: The same for the peers.
      - name: gap
        data_type: double
        description: cost_per_episode less peer_cost_per_episode.
      - name: use_effect
        data_type: double
        description: The part of the gap that comes from how often the service is used.
      - name: price_effect
        data_type: double
        description: >-
          The rest of the gap: what it costs when used. Prices are standard, so this is amount and
          mix.

  - name: provider_outcomes
    description: >-
      One row per measure, provider and indicator, over all strata. Outcomes get no rating.
    data_tests:
      - episode_measures.has_sound_rows:
          name: provider_outcomes_has_sound_rows
          arguments:
            mart: provider_outcomes
            key: [measure_id, provider_id, indicator]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: provider_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'provider_id') }}"
      - &indicator
        name: indicator
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'indicator') }}"
      - &label
        name: label
        data_type: string
        constraints: [{type: not_null}]
        description: The indicator in words.
      - &outcomes_sort_order
        name: sort_order
        data_type: integer
        constraints: [{type: not_null}]
        description: The indicator's place in reports.
      - &better
        name: better
        data_type: string
        constraints: [{type: not_null}]
        description: "Which share is better: higher, lower or neither."
      - &is_acute_event
        name: is_acute_event
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether it counts emergencies, admissions or deaths.
      - &outcomes_peer_group
        name: peer_group
        data_type: string
        constraints: [{type: not_null}]
        description: Who the peers are, as for the rating.
      - &outcomes_episodes
        name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes in the indicator's denominator.
      - &episodes_met
        name: episodes_met
        data_type: bigint
        constraints: [{type: not_null}]
        description: Those in which it happened.
      - &share_met
        name: share_met
        data_type: double
        constraints: [{type: not_null}]
        description: Their share, from 0 to 1.
      - &outcomes_wilson_low
        name: wilson_low
        data_type: double
        constraints: [{type: not_null}]
        description: Lower Wilson 95% limit of that share.
      - &outcomes_wilson_high
        name: wilson_high
        data_type: double
        constraints: [{type: not_null}]
        description: Upper Wilson 95% limit.
      - &outcomes_peer_episodes
        name: peer_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: The peers' episodes in the denominator.
      - &peer_episodes_met
        name: peer_episodes_met
        data_type: bigint
        constraints: [{type: not_null}]
        description: Those in which it happened.
      - &peer_share
        name: peer_share
        data_type: double
        description: Their share. Null without peers.
      - &expected_share
        name: expected_share
        data_type: double
        description: >-
          The share that the peers would have with these patients (D8). Null without peers, for the
          published measures, and where the indicator has too few episodes or events for a model.

  - name: practice_summaries
    description: >-
      As provider_summaries, for practices (S6).
    data_tests:
      - episode_measures.has_sound_rows:
          name: practice_summaries_has_sound_rows
          arguments:
            mart: practice_summaries
            key: [measure_id, stratum, practice_id, comparison_group]
            values:
              comparison_group: [provider, peer, non_peer, all]
    columns:
      - *measure_id
      - *stratum
      - &practice_id
        name: practice_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'practice_id') }}"
      - *comparison_group
      - *episodes
      - *observed_mean
      - *observed_min
      - *observed_median
      - *observed_max
      - *expected_mean
      - *expected_min
      - *expected_median
      - *expected_max
      - *oe_mean
      - *oe_min
      - *oe_median
      - *oe_max
      - *oe_ratio_of_sums
      - *share_oe_ge_2
      - *share_oe_ge_2_5

  - name: practice_scores
    description: >-
      As provider_scores, for practices (S6): one row per measure, stratum and practice. Its peers
      are other practices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: practice_scores_has_sound_rows
          arguments:
            mart: practice_scores
            key: [measure_id, stratum, practice_id]
            values:
              rating: [higher, lower, as_expected, not_rated]
    columns:
      - *measure_id
      - *stratum
      - *practice_id
      - name: practice_name
        data_type: string
        description: The name in the provider table.
      - name: physicians
        data_type: bigint
        constraints: [{type: not_null}]
        description: Its physicians with an episode in the stratum.
      - *peer_group
      - *scores_episodes
      - *scored_episodes
      - *peer_providers
      - *peer_episodes
      - *scores_observed_mean
      - *scores_expected_mean
      - *scores_oe_mean
      - *scores_oe_ratio_of_sums
      - *peer_oe_mean
      - *peer_p75
      - *high_cost_episodes
      - *high_cost_share
      - *wilson_low
      - *wilson_high
      - *exact_low
      - *exact_high
      - *peer_high_cost_share
      - *root_mean
      - *peer_root_mean
      - *root_sd
      - *z_score
      - *detectable_difference
      - *rating
      - *not_rated_reason
      - *reliability
      - *shrunk_ratio
      - *shrunk_low
      - *shrunk_high
      - *peer_rank
      - *ranked_providers
      - *group_oe_mean
      - *within_sd
      - *between_sd
      - *all_oe_mean
      - *all_oe_sd
      - *relative_ratio
      - *relative_low
      - *relative_high
      - *is_adjusted
      - *age_mean
      - *peer_age_mean
      - *hccs_mean
      - *peer_hccs_mean
      - *peer_expected_mean
      - *relative_risk
      - *case_mix

  - name: practice_category_drivers
    description: >-
      As provider_category_drivers, for practices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: practice_category_drivers_has_sound_rows
          arguments:
            mart: practice_category_drivers
            key: [measure_id, practice_id, service_category]
    columns:
      - *measure_id
      - *practice_id
      - *service_category
      - *category_label
      - *sort_order
      - *scores_episodes
      - *category_drivers_peer_episodes
      - *episodes_with_use
      - *peer_episodes_with_use
      - *cost_per_episode
      - *peer_cost_per_episode
      - *use_rate
      - *peer_use_rate
      - *cost_when_used
      - *peer_cost_when_used
      - *gap
      - *use_effect
      - *price_effect

  - name: practice_code_drivers
    description: >-
      As provider_code_drivers, for practices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: practice_code_drivers_has_sound_rows
          arguments:
            mart: practice_code_drivers
            key: [measure_id, practice_id, direction, code_rank]
    columns:
      - *measure_id
      - *practice_id
      - *direction
      - *code_rank
      - *service_category
      - *category_label
      - *code_type
      - *code_system
      - *code
      - *title
      - *betos_code
      - *scores_episodes
      - *category_drivers_peer_episodes
      - *episodes_with_use
      - *peer_episodes_with_use
      - *cost_per_episode
      - *peer_cost_per_episode
      - *use_rate
      - *peer_use_rate
      - *cost_when_used
      - *peer_cost_when_used
      - *gap
      - *use_effect
      - *price_effect

  - name: practice_outcomes
    description: >-
      As provider_outcomes, for practices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: practice_outcomes_has_sound_rows
          arguments:
            mart: practice_outcomes
            key: [measure_id, practice_id, indicator]
    columns:
      - *measure_id
      - *practice_id
      - *indicator
      - *label
      - *outcomes_sort_order
      - *better
      - *is_acute_event
      - *outcomes_peer_group
      - *outcomes_episodes
      - *episodes_met
      - *share_met
      - *outcomes_wilson_low
      - *outcomes_wilson_high
      - *outcomes_peer_episodes
      - *peer_episodes_met
      - *peer_share
      - *expected_share

  - name: practice_physicians
    description: One row per measure, practice and physician with an episode there. One can be in several.
    columns:
      - {name: measure_id, data_type: string, description: "{{ doc('episode_measures', 'measure_id') }}"}
      - {name: practice_id, data_type: string, description: "{{ doc('episode_measures', 'practice_id') }}"}
      - {name: provider_id, data_type: string, description: "{{ doc('episode_measures', 'provider_id') }}"}
