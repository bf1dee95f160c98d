models:
  - name: int_episodes__candidates
    description: The candidates of all cost measures.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_episodes__candidates_has_its_key
          arguments: {mart: int_episodes__candidates, key: [episode_id]}

  - name: int_episodes__exclusions
    description: One row per candidate and reason.

  - name: int_episodes__included
    description: The candidates that no exclusion removes.

  - name: int_episodes__related_events
    description: One row per candidate and related event.

  - name: int_episodes__window_events
    description: >-
      Every paid event in an included episode's window, priced, and whether it is related.

  - name: int_episodes__costs
    description: One row per included episode, with its cost by category, in all and winsorized.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_episodes__costs_has_its_key
          arguments: {mart: int_episodes__costs, key: [episode_id]}

  - name: int_episodes__attributions
    description: >-
      One row per provider and episode that they answer for, with the excluded candidates whom an
      outcome counts.

  - name: int_episodes__outcomes
    description: One row per indicator and candidate in its denominator.

  - name: int_episodes__overrides
    description: One row per override, with its effect.

  - name: int_episodes__measures
    description: >-
      The cost measures of this build, with the settings that the shared models read: how care is
      priced, what is winsorized together, the look-back, the risk model, and which reasons and
      indicators there are.

  - name: int_episodes__indicators
    description: One row per measure and indicator, with its label and better direction.

  - name: int_episodes__attrition
    description: One row per measure and step from the candidates to the episodes.

  - name: int_episodes__disputes
    description: One row per override, with the candidate of this run that it names.

  - name: int_episodes__circumstances
    description: One row per included episode, with where the person lived and their payer type.

  - name: int_episodes__reasons
    description: One row per measure and reason for which a candidate can be out.
