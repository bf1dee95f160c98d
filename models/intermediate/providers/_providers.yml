models:
  - name: int_providers__attributions
    description: >-
      One row per episode and provider, with the provider's peer group. Here and in the models that
      follow, a row whose rated_as is practice has a practice's id in provider_id.

  - name: int_providers__practices
    description: One row per physician's episode, with the practice that it goes to (S6).

  - name: int_providers__members
    description: One row per measure, stratum, practice and physician with an episode there.

  - name: int_providers__outcomes
    description: One row per measure, provider and indicator.

  - name: int_providers__statistics
    config:
      materialized: "{{ 'python_table' if target.type == 'postgres' else 'table' }}"
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
    description: >-
      One row per measure, stratum, provider and comparison group. The provider's own row also
      holds the scores.

  - name: int_providers__case_mix
    description: >-
      One row per measure, stratum and provider, with their patients' age, comorbidities and risk
      beside the peers'.

  - name: int_providers__scores
    description: One row per measure, stratum and provider, with the rating and the rank.

  - name: int_providers__regions
    description: Episode statistics by Census region and by state.

  - name: int_providers__specialties
    description: Episode statistics by peer group.
