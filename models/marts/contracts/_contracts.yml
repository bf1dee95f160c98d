models:
  - name: settlements
    description: >-
      One row per measure and party with a contract and a priced episode: its savings and its
      payment, and the terms that led there. It shows negotiated prices.
    data_tests:
      - episode_measures.has_sound_rows:
          name: settlements_has_sound_rows
          arguments:
            mart: settlements
            key: [measure_id, party, party_id]
    columns:
      - &measure_id {name: measure_id, data_type: string, description: "{{ doc('episode_measures', 'measure_id') }}"}
      - &party {name: party, data_type: string, description: provider or practice.}
      - &party_id {name: party_id, data_type: string, description: "The provider or practice. A practice's id can be a social security number."}
      - {name: episodes, data_type: bigint, description: The episodes that were settled. A shared one counts whole.}
      - {name: target, data_type: double, description: The sum of their targets.}
      - {name: actual, data_type: double, description: The sum of their actuals.}
      - {name: savings, data_type: double, description: target less actual. An overrun is below 0.}
      - {name: chance_margin, data_type: double, description: "2 x the standard deviation of the episodes' savings x the root of their number. Null for one episode."}
      - {name: payment, data_type: double, description: "What the plan pays the party; below 0, what the party owes."}
      - {name: status, data_type: string, description: "The first that fits of too_few, loss, gate_missed and gain."}
      - {name: is_within_chance, data_type: boolean, description: Whether the savings or the overrun are no larger than chance_margin. It changes no payment.}
      - {name: shared_savings, data_type: double, description: "savings, up to gain_limit or loss_limit."}
      - {name: gain_share, data_type: double, description: The party's share of savings.}
      - {name: loss_share, data_type: double, description: The party's share of an overrun.}
      - {name: gain_limit, data_type: double, description: "The most savings that are shared, as a share of target."}
      - {name: loss_limit, data_type: double, description: "The most overrun that is shared, as a share of target."}
      - {name: episode_cap, data_type: double, description: Dollars above which an episode's paid cost does not count.}
      - {name: min_episodes, data_type: integer, description: With fewer episodes there is no payment.}
      - {name: gate, data_type: string, description: The indicator on which a gain depends.}
      - {name: gate_share, data_type: double, description: The agreed share for that indicator.}
      - {name: gate_standard, data_type: double, description: "What the party's share was held against: gate_share, else its expected share, else its peers'."}
      - {name: is_gate_passed, data_type: boolean, description: Null with no gate.}

  - name: settlement_episodes
    description: One row per settlement and episode. They add up to the settlement's target and actual.
    data_tests:
      - episode_measures.has_sound_rows:
          name: settlement_episodes_has_sound_rows
          arguments:
            mart: settlement_episodes
            key: [party, party_id, episode_id]
    columns:
      - *measure_id
      - *party
      - *party_id
      - {name: episode_id, data_type: string, description: "{{ doc('episode_measures', 'episode_id') }}"}
      - {name: risk_factor, data_type: double, description: "Its expected cost over the mean of the measure's episodes of price_stratum and price_payer_type."}
      - {name: target, data_type: double, description: price x risk_factor / parties.}
      - {name: actual, data_type: double, description: "Its paid cost, up to the cap, over parties."}
      - {name: price, data_type: double, description: The price from target_price.}
      - {name: price_stratum, data_type: string, description: "The stratum that the price names, or all."}
      - {name: price_payer_type, data_type: string, description: "The payer type that the price names, or all."}
      - {name: parties, data_type: bigint, description: "How many parties of this kind share the episode, with a contract or not."}
