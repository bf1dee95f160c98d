models:
  - name: int_risk__published
    description: >-
      One row per episode of a published measure, with the published equation's cost, the
      inflation factor and the training flag.

  - name: int_risk__hcc_groups
    description: One row per risk group and HCC, with whether it is included, tested or excluded.

  - name: int_risk__fits
    config: &python_model
      materialized: "{{ 'python_table' if target.type == 'postgres' else 'table' }}"
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
    description: >-
      The twelve fitted models of each risk group as a long table of facts about models, terms,
      cohorts, deciles and episodes. Models 13 and 14 are only judged here.

  - name: int_risk__terms
    description: >-
      One row per episode and term of the pooled model whose amount is not 0, with the term's
      penalty.

  - name: int_risk__pooled_fits
    config: *python_model
    description: >-
      The coefficients and predictions of each measure's pooled model of cost, where indicator is
      null, and of its indicators' models.

  - name: int_risk__pooled
    description: One row per episode by definition, with its expected cost.

  - name: int_risk__groups
    description: One row per group that has risk models, with what its expected costs explain.

  - name: int_risk__choices
    description: >-
      One row per risk group, with the source of its expected costs, their scale and their floor.

  - name: int_risk__hccs
    description: One row per included episode and comorbidity, after the hierarchy.

  - name: int_risk__episodes
    description: One row per included episode, with its expected cost and its ratio.

  - name: int_risk__calibration
    description: Observed and predicted cost of each model by decile.

  - name: int_risk__coefficients
    description: Each fitted model's terms.

  - name: int_risk__comparison
    description: The twelve models and the published equation side by side, or the pooled model.
