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
    description: One row per measure, provider or practice, and setting that their peer group uses.

  - name: int_spending__payers
    description: One row per measure, stratum, provider or practice, and payer type of their peer group.

  - name: int_spending__plan
    description: One row, with what the plan paid in the year.

  - name: int_spending__use_gaps
    description: One row per measure and provider rated higher, with the dollars of their extra care.

  - name: int_spending__price_gaps
    description: One row per measure, stratum and provider whose prices are clearly above the peers'.

  - name: int_spending__site_gaps
    description: One row per measure and stratum with enough episodes at hospitals and at surgery centers.

  - name: int_spending__opportunities
    description: One row per gap of use, price or site, ranked by dollars.

  - name: int_spending__setting_excess
    description: One row per measure, provider or practice, and setting, with its cost beyond the expected.

  - name: int_spending__post_acute
    description: One row per measure, setting after discharge and facility that billed.
