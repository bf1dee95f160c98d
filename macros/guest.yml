macros:
  - name: is_turned_on
    description: False when the var episode_measures_enabled is.

  - name: generate_alias_name
    description: >-
      The host's name for a table, or dbt's. A working table or seed that the host's schema macro
      puts outside our own schemas gets the prefix episode_measures_, so that it cannot clash.

  - name: is_enabled
    description: >-
      A model's `enabled`: whether the package is on and, for a measure's own model, the var
      measures chooses it. It stands in each model because dbt_project.yml cannot see a host's vars.
