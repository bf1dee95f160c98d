models:
  - name: provider_spending
    description: >-
      One row per measure, stratum and provider, with why the plan paid more or less for their
      episodes than for their peers' (M2). The three parts add up to paid_mean less peer_paid_mean.
      They are differences, and no forecast of savings. They show negotiated prices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: provider_spending_has_sound_rows
          arguments:
            mart: provider_spending
            key: [measure_id, stratum, provider_id]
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
      - &episodes {name: episodes, data_type: bigint, description: How many episodes.}
      - &peer_episodes {name: peer_episodes, data_type: bigint, description: "The peers' episodes."}
      - &paid_mean {name: paid_mean, data_type: double, description: Mean paid cost of an episode.}
      - &peer_paid_mean {name: peer_paid_mean, data_type: double, description: "The peers' mean; null with no peers."}
      - &from_illness
        name: from_illness
        data_type: double
        description: The part of the gap that comes from a higher expected cost, in dollars an episode.
      - &from_use
        name: from_use
        data_type: double
        description: "The part that comes from more care than expected, at the peers' prices."
      - &from_price
        name: from_price
        data_type: double
        description: The part that comes from being paid more for the same care.
      - &from_payer_mix
        name: from_payer_mix
        data_type: double
        description: The part of from_price that the provider's mix of payer types explains.
      - &unpaid_share
        name: unpaid_share
        data_type: double
        description: >-
          The share of standard cost that was paid 0. Deductibles and capitation look like a low price.
      - &peer_unpaid_share {name: peer_unpaid_share, data_type: double, description: "The peers' share."}

  - name: practice_spending
    description: The same as provider_spending, for practices.
    columns:
      - *measure_id
      - *stratum
      - name: practice_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'practice_id') }}"
      - *episodes
      - *peer_episodes
      - *paid_mean
      - *peer_paid_mean
      - *from_illness
      - *from_use
      - *from_price
      - *from_payer_mix
      - *unpaid_share
      - *peer_unpaid_share

  - name: setting_costs
    description: One row per measure, stratum and setting that any of its episodes uses (M3).
    columns:
      - *measure_id
      - *stratum
      - name: care_setting
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'care_setting') }}"
      - {name: episodes, data_type: bigint, description: "All of the stratum's episodes."}
      - {name: episodes_with_use, data_type: bigint, description: Those with care in the setting.}
      - {name: use_rate, data_type: double, description: "Their share, from 0 to 1."}
      - {name: standard_per_episode, data_type: double, description: "The setting's standard cost over all episodes."}
      - {name: paid_per_episode, data_type: double, description: "Its paid cost over all episodes."}

  - name: measure_spending
    description: One row per measure and part of its episodes, with what the plan paid for them (M1).
    columns:
      - *measure_id
      - {name: breakdown, data_type: string, description: "all, stratum, payer_type or site."}
      - {name: part, data_type: string, description: "The stratum, payer type or site; or all."}
      - *episodes
      - {name: paid_total, data_type: double, description: Their paid cost together.}
      - *paid_mean
      - {name: standard_mean, data_type: double, description: "Mean standard cost, not winsorized."}
      - *unpaid_share
      - name: share_of_year
        data_type: double
        description: >-
          paid_total over all payments for members' care in the measurement year. A claim can lie in
          episodes of several measures, so the measures' shares must not be added.

  - name: site_outcomes
    description: One row per measure, site of its procedure and indicator. They are not risk-adjusted.
    columns:
      - *measure_id
      - {name: site, data_type: string, description: "inpatient, hospital_outpatient, surgery_centre or office."}
      - {name: indicator, data_type: string, description: "{{ doc('episode_measures', 'indicator') }}"}
      - {name: episodes, data_type: bigint, description: "The episodes in the indicator's denominator."}
      - {name: episodes_met, data_type: bigint, description: Those that meet it.}
      - {name: share_met, data_type: double, description: "Their share, from 0 to 1."}
      - {name: wilson_low, data_type: double, description: "Lower end of the share's 95% Wilson interval."}
      - {name: wilson_high, data_type: double, description: Its upper end.}

  - name: provider_setting_drivers
    description: >-
      One row per measure, provider and setting that their peer group uses, over all strata. Costs are
      standard, so a card may show them. Only excess_per_episode allows for the patients.
    columns:
      - *measure_id
      - {name: provider_id, data_type: string, description: "{{ doc('episode_measures', 'provider_id') }}"}
      - &care_setting {name: care_setting, data_type: string, description: "{{ doc('episode_measures', 'care_setting') }}"}
      - *episodes
      - &with_use {name: episodes_with_use, data_type: bigint, description: Those with care in the setting.}
      - &use_rate {name: use_rate, data_type: double, description: "Their share, from 0 to 1."}
      - &cost {name: cost_per_episode, data_type: double, description: "The setting's standard cost over all episodes."}
      - *peer_episodes
      - &peer_with_use {name: peer_episodes_with_use, data_type: bigint, description: Those with care in the setting.}
      - &peer_use_rate {name: peer_use_rate, data_type: double, description: "Their share, from 0 to 1."}
      - &peer_cost {name: peer_cost_per_episode, data_type: double, description: "The setting's standard cost over all of the peers' episodes."}
      - &excess
        name: excess_per_episode
        data_type: double
        description: >-
          cost_per_episode, less what the peers use in the setting for the same expected cost in the
          same strata. A stratum with no peers adds nothing; null when none has any.

  - name: practice_setting_drivers
    description: The same as provider_setting_drivers, for practices.
    columns:
      - *measure_id
      - {name: practice_id, data_type: string, description: "{{ doc('episode_measures', 'practice_id') }}"}
      - *care_setting
      - *episodes
      - *with_use
      - *use_rate
      - *cost
      - *peer_episodes
      - *peer_with_use
      - *peer_use_rate
      - *peer_cost
      - *excess

  - name: post_acute_spending
    description: >-
      One row per measure and nursing home, rehabilitation hospital or home health agency, with what it
      was paid within the episodes. It shows negotiated prices.
    columns:
      - *measure_id
      - {name: care_setting, data_type: string, description: "skilled_nursing, rehabilitation or home_health."}
      - {name: billed_by, data_type: string, description: "The facility's id; null where the claims name none."}
      - {name: billed_by_name, data_type: string, description: Its name in the provider table.}
      - {name: episodes, data_type: bigint, description: The episodes in which it gave care.}
      - {name: paid_total, data_type: double, description: What it was paid in them.}
      - {name: paid_mean, data_type: double, description: "That, per episode."}
      - {name: standard_mean, data_type: double, description: The same care at standard prices.}

  - name: plan_spending
    description: One row, with what the plan paid for its members' care in the measurement year.
    columns:
      - {name: paid, data_type: double, description: "All payments for members' claims and fills."}
      - name: paid_in_episodes
        data_type: double
        description: The part that lies in an episode of any measure. Each line, stay or fill counts once.

  - name: opportunities
    description: >-
      One row per gap of use, price or site that comes to more than $0. Rows overlap, so they must not
      be added. They are differences, and no forecast of savings. They show negotiated prices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: opportunities_has_sound_rows
          arguments:
            mart: opportunities
            key: [dollar_rank]
    columns:
      - *measure_id
      - *stratum
      - {name: kind, data_type: string, description: "use, price or site."}
      - {name: provider_id, data_type: string, description: "The physician or hospital; null for a site."}
      - {name: episodes, data_type: bigint, description: "The provider's episodes; for a site, the hospitals' that were compared."}
      - {name: peer_episodes, data_type: bigint, description: "The peers' episodes; for a site, the surgery centers'."}
      - {name: paid, data_type: double, description: What was paid for the episodes.}
      - {name: dollars, data_type: double, description: The gap over all of these episodes.}
      - {name: leading_setting, data_type: string, description: "For use, the setting with the most extra care."}
      - {name: leading_share, data_type: double, description: "Its share of the extra care of all settings that have any."}
      - {name: dollar_rank, data_type: integer, description: "1 is the largest, across all measures."}
