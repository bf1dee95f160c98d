models:
  - name: int_providers__attributions
    description: One row per episode and provider, with the provider's peer group.

  - name: int_providers__statistics
    description: >-
      One row per measure, stratum, provider and comparison group. The provider's own row also
      holds the scores.
