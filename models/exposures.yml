exposures:
  - name: plan_overview
    label: Plan overview
    type: dashboard
    description: The report's first page, with the plan's totals and largest gaps, and the page about the data.
    owner: &owner {name: Episode Measures}
    config: &with_emergency_measure
      enabled: "{{ (var('episode_measures_enabled', true) and 'asthma_ed' in (var('measures', none) or 'asthma_ed')) | as_bool }}"
    depends_on:
      - ref('episode_measures', 'run_settings')
      - ref('episode_measures', 'data_quality')
      - ref('episode_measures', 'row_counts')
      - ref('episode_measures', 'plan_spending')
      - ref('episode_measures', 'opportunities')
      - ref('episode_measures', 'measure_definitions')
      - ref('episode_measures', 'attrition')
      - ref('episode_measures', 'cost_distributions')
      - ref('episode_measures', 'provider_scores')
      - ref('episode_measures', 'asthma_ed_rates')

  - name: cost_measure_pages
    label: Cost measure pages
    type: dashboard
    description: A page for each cost measure, with its funnel, costs, providers, risk model and top services.
    owner: *owner
    config: &with_package
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
    depends_on:
      - ref('episode_measures', 'attrition')
      - ref('episode_measures', 'cost_distributions')
      - ref('episode_measures', 'provider_scores')
      - ref('episode_measures', 'specialty_summaries')
      - ref('episode_measures', 'region_summaries')
      - ref('episode_measures', 'practice_scores')
      - ref('episode_measures', 'provider_outcomes')
      - ref('episode_measures', 'episode_overrides')
      - ref('episode_measures', 'risk_model_comparison')
      - ref('episode_measures', 'risk_model_calibration')
      - ref('episode_measures', 'risk_model_coefficients')
      - ref('episode_measures', 'top_codes')
      - ref('episode_measures', 'measure_spending')
      - ref('episode_measures', 'setting_costs')
      - ref('episode_measures', 'provider_spending')
      - ref('episode_measures', 'post_acute_spending')
      - ref('episode_measures', 'cms_differences')

  - name: provider_report_cards
    label: Provider report cards
    type: dashboard
    description: >
      A printable card for each physician, practice and hospital: the rating, the outcomes, the sample
      report's table, the place among peers, and the services that make the difference.
      `episodes report DATABASE` writes them.
    owner: *owner
    config: *with_package
    depends_on:
      - ref('episode_measures', 'provider_scores')
      - ref('episode_measures', 'provider_summaries')
      - ref('episode_measures', 'provider_category_drivers')
      - ref('episode_measures', 'provider_code_drivers')
      - ref('episode_measures', 'provider_outcomes')
      - ref('episode_measures', 'practice_scores')
      - ref('episode_measures', 'practice_summaries')
      - ref('episode_measures', 'practice_outcomes')
      - ref('episode_measures', 'practice_category_drivers')
      - ref('episode_measures', 'practice_code_drivers')
      - ref('episode_measures', 'provider_setting_drivers')
      - ref('episode_measures', 'practice_setting_drivers')
      - ref('episode_measures', 'practice_physicians')
      - ref('episode_measures', 'specialty_summaries')
      - ref('episode_measures', 'data_quality')

  - name: contract_statements
    label: Contracts page and statements
    type: dashboard
    description: Who gains and who owes, and a printable statement for each party.
    owner: *owner
    config: *with_package
    depends_on:
      - ref('episode_measures', 'settlements')
      - ref('episode_measures', 'settlement_episodes')
      - ref('episode_measures', 'provider_outcomes')
      - ref('episode_measures', 'practice_outcomes')

  - name: emergency_visit_page
    label: Children's emergency visits page
    type: dashboard
    description: The yearly rate, the monthly curve and every breakdown.
    owner: *owner
    config: *with_emergency_measure
    depends_on:
      - ref('episode_measures', 'asthma_ed_rates')

  - name: provider_episode_list
    label: Provider episode list
    type: analysis
    description: >
      One provider's episodes, for a dispute, from `episodes report DATABASE --episodes-for PROVIDER_ID`.
      It holds member ids and dates.
    owner: *owner
    config: *with_package
    depends_on:
      - ref('episode_measures', 'episodes')
      - ref('episode_measures', 'episode_attributions')
      - ref('episode_measures', 'provider_scores')

  - name: person_explanation
    label: Person explanation
    type: application
    description: What `episodes explain` prints about one person.
    owner: *owner
    config: *with_emergency_measure
    depends_on:
      - ref('episode_measures', 'episode_candidates')
      - ref('episode_measures', 'episode_exclusions')
      - ref('episode_measures', 'episodes')
      - ref('episode_measures', 'episode_attributions')
      - ref('episode_measures', 'episode_hccs')
      - ref('episode_measures', 'episode_events')
      - ref('episode_measures', 'provider_scores')
      - ref('episode_measures', 'asthma_ed_child_months')
      - ref('episode_measures', 'asthma_ed_exclusions')
      - ref('episode_measures', 'enrolled_people')
      - ref('episode_measures', 'cancelled_rows')
