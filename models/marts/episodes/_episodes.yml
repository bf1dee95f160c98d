models:
  - name: measure_definitions
    description: One row per cost measure in this build.
    data_tests:
      - episode_measures.has_sound_rows:
          name: measure_definitions_has_sound_rows
          arguments:
            mart: measure_definitions
            key: [measure_id]
            values:
              provider_kind: [physician, hospital]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: title
        data_type: string
        constraints: [{type: not_null}]
        description: The published title, or the definition's.
      - name: provider_kind
        data_type: string
        constraints: [{type: not_null}]
        description: "Who is rated: physician or hospital."
      - name: short_title
        data_type: string
        constraints: [{type: not_null}]
        description: Its name in menus.
      - name: inclusion
        data_type: string
        constraints: [{type: not_null}]
        description: What makes a candidate, in words.
      - name: is_defined
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether it comes from rows of rules, and not from a published text.
      - name: is_shipped
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether those rows come with the project, as the bundles do.
      - name: anchor
        data_type: string
        constraints: [{type: not_null}]
        description: "What an episode is built around: an `event`, or the measurement `year`."

  - name: episode_candidates
    description: >-
      One row per person (for pneumonia, per stay) who meets a measure's inclusion step, whether
      or not they stay in.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_candidates_has_sound_rows
          arguments:
            mart: episode_candidates
            key: [episode_id]
            references:
              measure_id: measure_definitions.measure_id
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: person_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'person_id') }}"
      - name: trigger_date
        data_type: date
        constraints: [{type: not_null}]
        description: >-
          The admission, the colonoscopy, or for asthma the first day of the measurement year.
      - name: window_start
        data_type: date
        constraints: [{type: not_null}]
        description: First day of the episode.
      - name: window_end
        data_type: date
        constraints: [{type: not_null}]
        description: Last day of the episode.
      - name: age
        data_type: integer
        description: Age as the measure takes it. Null without a birth date.
      - name: stratum
        data_type: string
        description: The age band, or all. Null for someone too young for any.
      - name: is_included
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether no exclusion applies.

  - name: episode_exclusions
    description: One row per candidate and reason that it is out.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_exclusions_has_sound_rows
          arguments:
            mart: episode_exclusions
            key: [episode_id, reason]
            references:
              episode_id: episode_candidates.episode_id
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: reason
        data_type: string
        constraints: [{type: not_null}]
        description: The rule's name.
      - name: step
        data_type: integer
        constraints: [{type: not_null}]
        description: The rule's step in attrition.
      - name: description
        data_type: string
        constraints: [{type: not_null}]
        description: The rule in words, with its table.
      - name: evidence_date
        data_type: date
        description: >-
          Date of the claim that shows it: the earliest, or for a rule that counts claims, the
          last.
      - name: claim_id
        data_type: string
        description: That claim. Null for age, enrollment and an incomplete window.

  - name: attrition
    description: >-
      One row per measure and step, from candidates to episodes. A candidate with several reasons
      is removed at the first.
    data_tests:
      - episode_measures.has_sound_rows:
          name: attrition_has_sound_rows
          arguments:
            mart: attrition
            key: [measure_id, step]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: step
        data_type: integer
        constraints: [{type: not_null}]
        description: The order of the steps. Step 0 counts the candidates.
      - name: reason
        data_type: string
        constraints: [{type: not_null}]
        description: The exclusion, or candidates.
      - name: description
        data_type: string
        constraints: [{type: not_null}]
        description: The rule in words, with its table.
      - name: removed
        data_type: bigint
        constraints: [{type: not_null}]
        description: Candidates removed at this step.
      - name: remaining
        data_type: bigint
        constraints: [{type: not_null}]
        description: Candidates left after it.

  - name: episodes
    description: One row per included episode, with its observed and expected cost.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episodes_has_sound_rows
          arguments:
            mart: episodes
            key: [episode_id]
            values:
              sex: [male, female, unknown]
              attribution_type: [single, multiple, none]
              risk_model_source: [fitted, published, published_scaled, trigger_means]
            references:
              episode_id: episode_candidates.episode_id
              person_id: enrolled_people.person_id
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: person_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'person_id') }}"
      - name: trigger_date
        data_type: date
        constraints: [{type: not_null}]
        description: >-
          The admission, the colonoscopy, or for asthma the first day of the measurement year.
      - name: window_start
        data_type: date
        constraints: [{type: not_null}]
        description: First day of the episode.
      - name: window_end
        data_type: date
        constraints: [{type: not_null}]
        description: Last day of the episode.
      - name: age
        data_type: integer
        constraints: [{type: not_null}]
        description: Age as the measure takes it.
      - name: sex
        data_type: string
        constraints: [{type: not_null}]
        description: male, female or unknown.
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'stratum') }}"
      - name: state
        data_type: string
        constraints: [{type: not_null}]
        description: The member's state, or unknown.
      - name: region
        data_type: string
        constraints: [{type: not_null}]
        description: The member's Census region, or unknown.
      - name: attribution_type
        data_type: string
        constraints: [{type: not_null}]
        description: single, multiple or none.
      - name: inpatient_facility_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category inpatient_facility.
      - name: outpatient_facility_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category outpatient_facility.
      - name: evaluation_management_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category evaluation_management.
      - name: procedures_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category procedures.
      - name: imaging_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category imaging.
      - name: tests_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category tests.
      - name: dme_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category dme.
      - name: other_drugs_services_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category other_drugs_services.
      - name: other_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category other.
      - name: unclassified_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category unclassified.
      - name: pharmacy_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of the related events in the category pharmacy.
      - name: total_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of all related events.
      - name: winsorized_cost
        data_type: double
        constraints: [{type: not_null}]
        description: >-
          total_cost, held between the measure's 2nd and 98th percentiles. This is the observed
          cost.
      - name: published_equation_cost
        data_type: double
        description: The published equation, before inflation (R2).
      - name: inflation_factor
        data_type: double
        description: The measure's mean winsorized cost over the published mean (R3).
      - name: expected_cost_published
        data_type: double
        description: published_equation_cost times inflation_factor.
      - name: expected_cost_fitted
        data_type: double
        description: The winning fitted model's prediction. Null where no model is sound (R4).
      - name: expected_cost
        data_type: double
        constraints: [{type: not_null}]
        description: The expected cost that ratios use (R5).
      - name: risk_model_source
        data_type: string
        constraints: [{type: not_null}]
        description: "Its source: fitted, published, published_scaled or trigger_means (D7)."
      - name: is_extrapolated
        data_type: boolean
        constraints: [{type: not_null}]
        description: >-
          Whether the person is over 64, and so older than those the published equations were made
          from.
      - name: is_floored
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether expected_cost was raised to a tenth of the risk group's mean cost.
      - name: oe_ratio
        data_type: double
        description: >-
          winsorized_cost over expected_cost, to 12 decimals. Null when expected_cost is 0.
      - name: chiropractic_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of chiropractic lines. It is also part of the eleven categories.
      - name: physical_therapy_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Standard cost of physical therapy lines. It is also part of the eleven categories.
      - name: paid_cost
        data_type: double
        constraints: [{type: not_null}]
        description: What the plan paid for the episode's events (M1).
      - name: unpaid_cost
        data_type: double
        constraints: [{type: not_null}]
        description: >-
          The standard cost of its events that were paid 0, as under a deductible or capitation.
      - name: site
        data_type: string
        description: >-
          For a procedure, where it was done (M3): inpatient, hospital_outpatient, surgery_centre or
          office. Null for asthma and pneumonia.
      - name: payer_type
        data_type: string
        constraints: [{type: not_null}]
        description: Eligibility's payer type on the trigger date, in lower case, or unknown.
      - name: trigger_code
        data_type: string
        description: For an episode by definition, the DRG, procedure or diagnosis that started it.

  - name: episode_attributions
    description: >-
      One row per included episode and provider who answers for it. An unattributed episode has no
      row.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_attributions_has_sound_rows
          arguments:
            mart: episode_attributions
            key: [episode_id, provider_id]
            references:
              episode_id: episodes.episode_id
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: provider_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'provider_id') }}"
      - name: attribution_type
        data_type: string
        constraints: [{type: not_null}]
        description: single, or multiple when no physician has 70% of the asthma visits.
      - name: is_overridden
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether a row of episode_override made this attribution (S7).
      - name: practice_id
        data_type: string
        description: >-
          The practice that a physician's episode goes to (S6). It may be a tax id, and so a person's
          social security number.

  - name: episode_events
    description: >-
      One row per related line, stay or fill of an included episode, with the rule and the price
      behind its cost.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_events_has_sound_rows
          arguments:
            mart: episode_events
            values:
              event_type: [line, stay, fill]
            references:
              episode_id: episodes.episode_id
              service_category: service_categories.service_category
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: event_type
        data_type: string
        constraints: [{type: not_null}]
        description: line, stay or fill.
      - name: data_source
        data_type: string
        description: The feed that the claim came from.
      - name: claim_id
        data_type: string
        constraints: [{type: not_null}]
        description: The claim. For a stay, its first claim.
      - name: claim_line_number
        data_type: integer
        description: The line. Null for a stay.
      - name: stay_claim_ids
        data_type: string
        description: Every claim of a stay, separated by spaces.
      - name: service_date
        data_type: date
        constraints: [{type: not_null}]
        description: Date of service, admission or dispensing.
      - name: service_category
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'service_category') }}"
      - name: betos_code
        data_type: string
        description: BETOS code of the line's procedure code.
      - name: code_type
        data_type: string
        description: "What code is: hcpcs, revenue, drg or ndc."
      - name: code
        data_type: string
        description: >-
          The procedure code (or else revenue code) of a line, the DRG of a stay, the NDC of a
          fill.
      - name: modifier
        data_type: string
        description: The line's first modifier.
      - name: drg_code_type
        data_type: string
        description: The DRG version of a stay.
      - name: diagnosis_code_type
        data_type: string
        description: The ICD version of the principal diagnosis.
      - name: principal_diagnosis
        data_type: string
        description: First diagnosis of the line or stay, without its dot.
      - name: generic_name
        data_type: string
        description: The drug's ingredients.
      - name: therapeutic_class
        data_type: string
        description: The drug's class.
      - name: related_by
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          The code set that relates it, or same_facility_claim. Of several, the event names one.
      - name: related_code
        data_type: string
        constraints: [{type: not_null}]
        description: The code on the claim that is in that set.
      - name: rule_table
        data_type: string
        description: >-
          The table of the specification that lists the code, or code_set for one that you added.
      - name: price_method
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'price_method') }}"
      - name: price_key
        data_type: string
        description: The row of standard_prices. Null for own_payment.
      - name: units
        data_type: double
        constraints: [{type: not_null}]
        description: >-
          Units of a line; days of a stay or fill that count; 1 for a fill with no days supply.
      - name: unit_price
        data_type: double
        constraints: [{type: not_null}]
        description: Standard price of one unit.
      - name: standard_cost
        data_type: double
        constraints: [{type: not_null}]
        description: units times unit_price.
      - name: payment
        data_type: double
        constraints: [{type: not_null}]
        description: >-
          What was paid (or allowed) for the whole line, stay or fill. It sets prices, not this
          cost.
      - name: paid_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Its payment, times the share of its days that are priced (M1).
      - name: care_setting
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'care_setting') }}"
      - name: billed_by
        data_type: string
        description: >-
          The facility of a stay or facility line; else the line's rendering provider, or without
          one its billing provider. Null for a fill.

  - name: episode_hccs
    description: >-
      One row per included episode and comorbidity in the year before its window, after the
      hierarchy.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_hccs_has_sound_rows
          arguments:
            mart: episode_hccs
            key: [episode_id, hcc]
            references:
              episode_id: episodes.episode_id
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: hcc
        data_type: integer
        constraints: [{type: not_null}]
        description: CMS-HCC version 12 category.
      - name: label
        data_type: string
        constraints: [{type: not_null}]
        description: The category's name.
      - name: evidence_date
        data_type: date
        constraints: [{type: not_null}]
        description: Date of the latest claim that shows it.
      - name: claim_id
        data_type: string
        constraints: [{type: not_null}]
        description: That claim.

  - name: standard_prices
    description: One row per price that was given or computed.
    data_tests:
      - episode_measures.has_sound_rows:
          name: standard_prices_has_sound_rows
          arguments:
            mart: standard_prices
            key: [price_method, price_key]
    columns:
      - name: price_method
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'price_method') }}"
      - name: price_key
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          What is priced: a procedure code and modifier, a revenue code, an NDC, a DRG, or an ADSC
          with its LOS group and surgery.
      - name: drg_code_type
        data_type: string
        description: The DRG version, for a DRG's price.
      - name: drg_code
        data_type: string
        description: The DRG, for a DRG's price.
      - name: adsc
        data_type: string
        description: The ADSC, for an ADSC's price.
      - name: los_group
        data_type: string
        description: The length of stay group, for an ADSC's price.
      - name: major_surgery_flag
        data_type: boolean
        description: Whether an ADSC's price is for stays with major surgery.
      - name: rate
        data_type: double
        constraints: [{type: not_null}]
        description: Dollars per unit.
      - name: claims
        data_type: bigint
        description: How many lines, fills or stays it rests on. Null for a price from your tables.
      - name: price_year
        data_type: integer
        constraints: [{type: not_null}]
        description: The year whose dollars the rate is in.
      - name: unit
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          `day` of a stay or fill, `case` for a whole stay, `quantity` of a fill, or `unit` of a line as rule P2 counts it.
          `billed_unit` for a line's rate from release 0.1.0, which counted units as billed.
      - name: is_from_earlier_run
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether it came from `--prices-from`, or the input table `earlier_price`.

  - name: episode_outcomes
    description: >-
      One row per indicator and episode in its denominator. For death that includes candidates who
      are out of the cost measure only because they died (Q3).
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_outcomes_has_sound_rows
          arguments:
            mart: episode_outcomes
            key: [episode_id, indicator]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: indicator
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'indicator') }}"
      - name: is_met
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether it happened.

  - name: episode_overrides
    description: >-
      One row per row of the input episode_override, with what came of it (S7).
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_overrides_has_sound_rows
          arguments:
            mart: episode_overrides
            key: [measure_id, episode_id]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: The measure, as you gave it.
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: The episode, as you gave it.
      - name: provider_id
        data_type: string
        description: Who gets the episode; null to remove it.
      - name: note
        data_type: string
        description: Your note.
      - name: effect
        data_type: string
        constraints: [{type: not_null}]
        description: removed, reassigned, already_excluded, superseded, unknown_episode or unknown_measure.
      - name: is_new_provider
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether provider_id is in neither the provider table nor another attribution.
      - name: matched_episode_id
        data_type: string
        description: >-
          The episode of this run that it names. For asthma that id differs from episode_id once a
          rolling year has moved on.

  - name: measure_strata
    description: One row per stratum of a measure by definition.
    columns:
      - {name: measure_id, data_type: string, description: "{{ doc('episode_measures', 'measure_id') }}"}
      - {name: stratum, data_type: string, description: "The stratum, as its triggers name it."}
      - {name: title, data_type: string, description: Its name on the pages.}
      - {name: service_line, data_type: string, description: The group under which the pages list it.}

  - name: cms_differences
    description: One row per way in which the measure `bundles` differs from CMS's figure.
    columns:
      - {name: sort_order, data_type: integer, description: Its place in the list.}
      - {name: difference, data_type: string, description: "The difference, in a sentence or two."}

  - name: measure_rules
    description: One row per measure by definition, to tell whether two runs defined it alike.
    columns:
      - {name: measure_id, data_type: string, description: "{{ doc('episode_measures', 'measure_id') }}"}
      - {name: fingerprint, data_type: string, description: "A hash of its settings and rules, without titles."}
