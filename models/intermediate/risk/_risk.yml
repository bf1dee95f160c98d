models:
  - name: int_risk__published
    description: >-
      One row per episode, with the published equation's cost, the inflation factor and the
      training flag.

  - name: int_risk__hcc_groups
    description: One row per risk group and HCC, with whether it is included, tested or excluded.

  - name: int_risk__fits
    description: >-
      The twelve fitted models of each risk group as a long table of facts about models, terms,
      cohorts, deciles and episodes.

  - name: int_risk__choices
    description: >-
      One row per risk group, with the source of its expected costs, their scale and their floor.
