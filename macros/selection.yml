macros:
  - name: all_measures
    description: The ids of all measures.

  - name: measures_chosen
    description: >-
      The published measures that the var measures names. Its other names are definitions.

  - name: measures_built
    description: >-
      The chosen measures that have a model in this run's selection, whatever selects them. A run
      that keeps int_settings__run also keeps the measures that were built with it.

  - name: measures_last_built
    description: The measures that the table int_settings__run names; all if there is none yet.
