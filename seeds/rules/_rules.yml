seeds:
  - name: measures
    description: >-
      The cost measures, and the few ways in which the shared models treat them differently.
    config:
      enabled: &turned_on "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        measure_id: string
        title: string
        provider_kind: string
        reference_mean_cost: double
        is_risk_by_stratum: boolean
        is_clipped_to_window: boolean
        short_title: string
        inclusion: string
        strata: string
    columns:
      - name: measure_id
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: title
        description: The published title.
      - name: provider_kind
        description: "Who is rated: physician or hospital."
      - name: reference_mean_cost
        description: >-
          Mean episode cost in the developers' test data; the base of the inflation factor (R3).
      - name: is_risk_by_stratum
        description: Whether each stratum has its own risk model.
      - name: is_clipped_to_window
        description: Whether stays and fills count only their days inside the window (P3, P4).
      - name: short_title
        description: Its name in menus.
      - name: inclusion
        description: What makes a candidate, in words.
      - name: strata
        description: The strata that a target price may name.

  - name: entry_code_sets
    description: >-
      The code sets of which every candidate of a measure has a code. Only those people's claims
      are read in full.
    config:
      enabled: *turned_on
      column_types:
        measure_id: string
        code_set: string
        max_age: integer
        is_facility_only: boolean
        is_in_year_only: boolean
    columns:
      - name: measure_id
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: code_set
        description: The set.
      - name: max_age
        description: People older than this at the end of the prior year are skipped.
      - name: is_facility_only
        description: True when only a facility's claim can make a candidate.
      - name: is_in_year_only
        description: True when only a procedure in the measurement year can make a candidate.

  - name: exclusion_reasons
    description: >-
      Why a candidate can be out, in the order of the attrition table. A reason that has the name
      of a code set is found by that set.
    config:
      enabled: *turned_on
      column_types:
        measure_id: string
        step: integer
        reason: string
        description: string
    columns:
      - name: measure_id
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: step
        description: Its place in the order.
      - name: reason
        description: Its name in the marts.
      - name: description
        description: The rule in words, with its table.

  - name: service_categories
    description: The eleven cost categories.
    config:
      enabled: *turned_on
      column_types:
        service_category: string
        label: string
        sort_order: integer
    columns:
      - name: service_category
        description: "{{ doc('episode_measures', 'service_category') }}"
      - name: label
        description: Its name in reports.
      - name: sort_order
        description: Its place in reports.

  - name: betos_categories
    description: >-
      The category of a professional line by its BETOS code (P6). A full code wins over a first
      letter; any other is unclassified.
    config:
      enabled: *turned_on
      column_types:
        betos_prefix: string
        service_category: string
    columns:
      - name: betos_prefix
        description: A BETOS code or its first letter.
      - name: service_category
        description: "{{ doc('episode_measures', 'service_category') }}"

  - name: stratum_words
    description: >-
      How the words of the eligibility table map to the strata of the emergency measure. Model-
      labelled.
    config:
      enabled: *turned_on
      column_types:
        attribute: string
        precedence: integer
        pattern: string
        stratum: string
    columns:
      - name: attribute
        description: The eligibility column.
      - name: precedence
        description: Of the patterns that match, the lowest number wins.
      - name: pattern
        description: A regular expression, searched for in the lower-case value.
      - name: stratum
        description: The stratum that it stands for.

  - name: findings
    description: The wording of each kind of finding in data_quality.
    config:
      enabled: *turned_on
      column_types:
        finding: string
        description: string
        effect: string
        remedy: string
    columns:
      - name: finding
        description: The kind.
      - name: description
        description: What was found.
      - name: effect
        description: What it does to the results.
      - name: remedy
        description: What to do about it.
