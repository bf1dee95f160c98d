models:
  - name: risk_model_comparison
    description: >-
      One row per risk group and model, even for a group with no episodes. Models 1 to 12 are
      judged as fitted to the training episodes. A measure by definition has one row, model 14, or
      none when it is too small to be adjusted for illness.
    data_tests:
      - episode_measures.has_sound_rows:
          name: risk_model_comparison_has_sound_rows
          arguments:
            mart: risk_model_comparison
            key: [measure_id, stratum, model_number]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "The group that has its own risk model: an asthma stratum, or all."
      - name: model_number
        data_type: integer
        constraints: [{type: not_null}]
        description: >-
          1 to 12 as in table RA1; 13 is the published equation times the inflation factor; 14 is
          the pooled model of a measure by definition (D7).
      - name: distribution
        data_type: string
        description: gamma or normal. Null for line 13.
      - name: link
        data_type: string
        description: log or identity. Null for line 13.
      - name: description
        data_type: string
        constraints: [{type: not_null}]
        description: Which HCCs the model may use.
      - name: terms
        data_type: integer
        description: >-
          How many coefficients it has. Null for line 13 and for a model that was not fitted.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes of the risk group.
      - name: training_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Those that the models were fitted to.
      - name: validation_episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Those held out.
      - name: is_sound
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether it converged and all its predictions are finite and above 0.
      - name: is_selected
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether it is the best of models 1 to 12, or is model 14.
      - name: is_used
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether the group's expected costs come from it. True on one row of each group.
      - name: failure_reason
        data_type: string
        description: Why it could not be fitted or is not sound.
      - name: selection_reason
        data_type: string
        description: Why a sound model won or lost.
      - name: note
        data_type: string
        description: What else to know, such as that age or sex was left out for having one value.
      - name: risk_model_source
        data_type: string
        constraints: [{type: not_null}]
        description: "The group's source of expected costs: fitted, published or published_scaled."
      - name: source_reason
        data_type: string
        constraints: [{type: not_null}]
        description: Why the group has that source.
      - name: equation_slope
        data_type: double
        description: >-
          The share of its distance from the group's mean that the scaled equation keeps, from 0 to
          1 (R5). Null when the group has another source.
      - name: expected_cost_r_squared
        data_type: double
        description: R-squared of the group's expected costs as used, over all its episodes.
      - name: r_squared_within_strata
        data_type: double
        description: >-
          For model 14, the share that it explains of the spread that is left within strata.
      - name: validation_mse
        data_type: double
        description: Mean squared error, in the validation quarter.
      - name: validation_r_squared
        data_type: double
        description: R-squared, in the validation quarter.
      - name: validation_calibration_error
        data_type: double
        description: >-
          Mean gap between observed and predicted cost by decile, as a share of the mean cost, in
          the validation quarter.
      - name: validation_observed_mean
        data_type: double
        description: Mean winsorized cost, in the validation quarter.
      - name: validation_observed_sd
        data_type: double
        description: Standard deviation of the winsorized cost, in the validation quarter.
      - name: validation_observed_min
        data_type: double
        description: Lowest winsorized cost, in the validation quarter.
      - name: validation_observed_median
        data_type: double
        description: Median winsorized cost, in the validation quarter.
      - name: validation_observed_max
        data_type: double
        description: Highest winsorized cost, in the validation quarter.
      - name: validation_predicted_mean
        data_type: double
        description: Mean predicted cost, in the validation quarter.
      - name: validation_predicted_sd
        data_type: double
        description: Standard deviation of the predicted cost, in the validation quarter.
      - name: validation_predicted_min
        data_type: double
        description: Lowest predicted cost, in the validation quarter.
      - name: validation_predicted_median
        data_type: double
        description: Median predicted cost, in the validation quarter.
      - name: validation_predicted_max
        data_type: double
        description: Highest predicted cost, in the validation quarter.
      - name: validation_residual_mean
        data_type: double
        description: Mean residual (observed less predicted), in the validation quarter.
      - name: validation_residual_sd
        data_type: double
        description: >-
          Standard deviation of the residual (observed less predicted), in the validation quarter.
      - name: validation_residual_min
        data_type: double
        description: Lowest residual (observed less predicted), in the validation quarter.
      - name: validation_residual_median
        data_type: double
        description: Median residual (observed less predicted), in the validation quarter.
      - name: validation_residual_max
        data_type: double
        description: Highest residual (observed less predicted), in the validation quarter.
      - name: validation_absolute_error_mean
        data_type: double
        description: Mean absolute error, in the validation quarter.
      - name: validation_absolute_error_sd
        data_type: double
        description: Standard deviation of the absolute error, in the validation quarter.
      - name: validation_absolute_error_min
        data_type: double
        description: Lowest absolute error, in the validation quarter.
      - name: validation_absolute_error_median
        data_type: double
        description: Median absolute error, in the validation quarter.
      - name: validation_absolute_error_max
        data_type: double
        description: Highest absolute error, in the validation quarter.
      - name: validation_ratio_mean
        data_type: double
        description: Mean ratio of observed to predicted cost, in the validation quarter.
      - name: validation_ratio_sd
        data_type: double
        description: >-
          Standard deviation of the ratio of observed to predicted cost, in the validation
          quarter.
      - name: validation_ratio_min
        data_type: double
        description: Lowest ratio of observed to predicted cost, in the validation quarter.
      - name: validation_ratio_median
        data_type: double
        description: Median ratio of observed to predicted cost, in the validation quarter.
      - name: validation_ratio_max
        data_type: double
        description: Highest ratio of observed to predicted cost, in the validation quarter.
      - name: full_mse
        data_type: double
        description: Mean squared error, in the full cohort.
      - name: full_r_squared
        data_type: double
        description: R-squared, in the full cohort.
      - name: full_calibration_error
        data_type: double
        description: >-
          Mean gap between observed and predicted cost by decile, as a share of the mean cost, in
          the full cohort.
      - name: full_observed_mean
        data_type: double
        description: Mean winsorized cost, in the full cohort.
      - name: full_observed_sd
        data_type: double
        description: Standard deviation of the winsorized cost, in the full cohort.
      - name: full_observed_min
        data_type: double
        description: Lowest winsorized cost, in the full cohort.
      - name: full_observed_median
        data_type: double
        description: Median winsorized cost, in the full cohort.
      - name: full_observed_max
        data_type: double
        description: Highest winsorized cost, in the full cohort.
      - name: full_predicted_mean
        data_type: double
        description: Mean predicted cost, in the full cohort.
      - name: full_predicted_sd
        data_type: double
        description: Standard deviation of the predicted cost, in the full cohort.
      - name: full_predicted_min
        data_type: double
        description: Lowest predicted cost, in the full cohort.
      - name: full_predicted_median
        data_type: double
        description: Median predicted cost, in the full cohort.
      - name: full_predicted_max
        data_type: double
        description: Highest predicted cost, in the full cohort.
      - name: full_residual_mean
        data_type: double
        description: Mean residual (observed less predicted), in the full cohort.
      - name: full_residual_sd
        data_type: double
        description: >-
          Standard deviation of the residual (observed less predicted), in the full cohort.
      - name: full_residual_min
        data_type: double
        description: Lowest residual (observed less predicted), in the full cohort.
      - name: full_residual_median
        data_type: double
        description: Median residual (observed less predicted), in the full cohort.
      - name: full_residual_max
        data_type: double
        description: Highest residual (observed less predicted), in the full cohort.
      - name: full_absolute_error_mean
        data_type: double
        description: Mean absolute error, in the full cohort.
      - name: full_absolute_error_sd
        data_type: double
        description: Standard deviation of the absolute error, in the full cohort.
      - name: full_absolute_error_min
        data_type: double
        description: Lowest absolute error, in the full cohort.
      - name: full_absolute_error_median
        data_type: double
        description: Median absolute error, in the full cohort.
      - name: full_absolute_error_max
        data_type: double
        description: Highest absolute error, in the full cohort.
      - name: full_ratio_mean
        data_type: double
        description: Mean ratio of observed to predicted cost, in the full cohort.
      - name: full_ratio_sd
        data_type: double
        description: >-
          Standard deviation of the ratio of observed to predicted cost, in the full cohort.
      - name: full_ratio_min
        data_type: double
        description: Lowest ratio of observed to predicted cost, in the full cohort.
      - name: full_ratio_median
        data_type: double
        description: Median ratio of observed to predicted cost, in the full cohort.
      - name: full_ratio_max
        data_type: double
        description: Highest ratio of observed to predicted cost, in the full cohort.

  - name: risk_model_coefficients
    description: >-
      One row per fitted model and term. A gamma model's estimates are on the log scale, a normal
      model's in dollars.
    data_tests:
      - episode_measures.has_sound_rows:
          name: risk_model_coefficients_has_sound_rows
          arguments:
            mart: risk_model_coefficients
            key: [measure_id, stratum, model_number, term]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "The group that has its own risk model: an asthma stratum, or all."
      - name: model_number
        data_type: integer
        constraints: [{type: not_null}]
        description: 1 to 12 as in table RA1, or 14.
      - name: term
        data_type: string
        constraints: [{type: not_null}]
        description: intercept, age, male, hcc_ and the category's number, or a term of model 14.
      - name: hcc
        data_type: integer
        description: The category of an HCC term.
      - name: label
        data_type: string
        constraints: [{type: not_null}]
        description: The term in words.
      - name: is_selected
        data_type: boolean
        constraints: [{type: not_null}]
        description: >-
          Whether the model won. The winner's figures come from its refit on all episodes, the
          others' from the training episodes.
      - name: estimate
        data_type: double
        constraints: [{type: not_null}]
        description: The coefficient.
      - name: std_error
        data_type: double
        description: Its standard error. Null for model 14, as are the figures that rest on it.
      - name: p_value
        data_type: double
        description: Its two-sided p-value, from Student's t.
      - name: estimate_low
        data_type: double
        description: Its lower 95% limit.
      - name: estimate_high
        data_type: double
        description: Its upper 95% limit.
      - name: training_estimate
        data_type: double
        description: >-
          The coefficient in the training episodes. Null for age or sex if it did not vary there.
      - name: training_p_value
        data_type: double
        description: Its p-value there, which decides whether the next model keeps the HCC.
      - name: term_kind
        data_type: string
        constraints: [{type: not_null}]
        description: intercept, stratum, trigger, payer, risk, person or hcc.
      - name: episodes
        data_type: bigint
        description: For model 14, the episodes in which the term is not 0.
      - name: penalty
        data_type: double
        description: For model 14, the weight of the term's ridge penalty.

  - name: risk_model_calibration
    description: >-
      One row per model, cohort and decile of predicted cost. Equal predictions share a decile, so
      some deciles can be missing.
    data_tests:
      - episode_measures.has_sound_rows:
          name: risk_model_calibration_has_sound_rows
          arguments:
            mart: risk_model_calibration
            key: [measure_id, stratum, model_number, cohort, decile]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "The group that has its own risk model: an asthma stratum, or all."
      - name: model_number
        data_type: integer
        constraints: [{type: not_null}]
        description: The line of risk_model_comparison.
      - name: cohort
        data_type: string
        constraints: [{type: not_null}]
        description: validation or full.
      - name: decile
        data_type: integer
        constraints: [{type: not_null}]
        description: 1 for the lowest predictions to 10 for the highest.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes in the decile.
      - name: observed_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Their mean winsorized cost.
      - name: predicted_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Their mean predicted cost.
      - name: oe_ratio_of_sums
        data_type: double
        description: observed_mean over predicted_mean.
      - name: expected_mean
        data_type: double
        description: >-
          Their mean expected cost as it is used, after any scaling and floor. Only for the full
          cohort of model 13 or 14, where that is the model in use.

  - name: episode_risk_terms
    description: >-
      One row per episode and term of model 14 (D7) whose amount is not 0. The amounts times their
      estimates in risk_model_coefficients add up to the logarithm of the episode's expected cost,
      before that is scaled to its stratum.
    data_tests:
      - episode_measures.has_sound_rows:
          name: episode_risk_terms_has_sound_rows
          arguments:
            mart: episode_risk_terms
            key: [episode_id, term]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: episode_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'episode_id') }}"
      - name: term
        data_type: string
        constraints: [{type: not_null}]
        description: The term of risk_model_coefficients.
      - name: amount
        data_type: double
        constraints: [{type: not_null}]
        description: 1 for a trait that the episode has; otherwise the quantity, such as age.
