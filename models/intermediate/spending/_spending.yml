models:
  - name: int_spending__providers
    description: >-
      One row per measure, stratum and provider or practice, with the parts of the paid gap.

  - name: int_spending__settings
    description: One row per measure, stratum and setting that it uses.

  - name: int_spending__breakdowns
    description: One row per measure and part of it, with what was paid.

  - name: int_spending__site_outcomes
    description: One row per measure, site and indicator.

  - name: int_spending__provider_settings
    description: One row per measure, provider and setting that their peer group uses.
