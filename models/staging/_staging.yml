models:
  - name: stg_eligibility
    description: Every enrollment span, normalized, with the reason if it is left out.

  - name: stg_medical_claim
    description: >-
      Every medical line, with typed values, normalized codes, its service date and the reason if
      it is rejected.

  - name: stg_medical_dates
    description: Every medical line in its standard form, with its dates read (C4).

  - name: stg_drg_padding
    description: One row, which says whether the claims pad their APR-DRGs to four digits (C6).

  - name: stg_pharmacy_claim
    description: Every fill, with typed values, an 11-digit NDC and the reason if it is rejected.

  - name: stg_provider
    description: The optional table provider, normalized, with the reason if a row is left out.

  - name: stg_drug
    description: The optional table drug, normalized, with the reason if a row is left out.

  - name: stg_drg_price
    description: The optional table drg_price, normalized, with the reason if a row is left out.

  - name: stg_adsc_price
    description: The optional table adsc_price, normalized, with the reason if a row is left out.

  - name: stg_line_price
    description: The optional table line_price, normalized, with the reason if a row is left out.

  - name: stg_fill_price
    description: The optional table fill_price, normalized, with the reason if a row is left out.

  - name: stg_earlier_price
    description: The optional table earlier_price, normalized, with the reason if a row is left out.

  - name: stg_adsc_diagnosis
    description: >-
      The optional table adsc_diagnosis, normalized, with the reason if a row is left out.

  - name: stg_hcc_diagnosis
    description: The optional table hcc_diagnosis, normalized, with the reason if a row is left out.

  - name: stg_hcc_group
    description: The optional table hcc_group, normalized, with the reason if a row is left out.

  - name: stg_code_set
    description: The optional table code_set, normalized, with the reason if a row is left out.

  - name: stg_county
    description: The optional table county, normalized, with the reason if a row is left out.

  - name: stg_betos
    description: The optional table betos, normalized, with the reason if a row is left out.

  - name: stg_episode_override
    description: The optional table episode_override, normalized, with the reason if a row is left out.

  - name: stg_feed_guesses
    description: One row per guess of the feed rules, with whether it is in force (F0).

  - name: stg_departures
    description: >-
      One row per departure from the texts or reading of them, with whether it is in force.

  - name: stg_episode_definition
    description: >-
      The user's definitions and the shipped ones, with their defaults, whether they are built, and
      what is wrong with them.

  - name: stg_episode_code
    description: The codes of all definitions, with what is wrong with them.

  - name: stg_code_items
    description: One row per cell of codes in episode_code or code_set, and item of its list.

  - name: stg_code_cells
    description: >-
      One row per code or range in a cell of episode_code or code_set, in its standard form, or with
      why it cannot be read.

  - name: stg_episode_stratum
    description: The strata that the definitions describe.

  - name: stg_contract
    description: The terms of each contract, with the defaults filled in, or why they cannot work.

  - name: stg_target_price
    description: The agreed prices, or why they cannot work.
