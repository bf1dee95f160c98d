seeds:
  - name: stay_marks
    description: What a stay's hospital or type of admission says about it (D2, D8).
    config:
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        mark: string
        field: string
        pattern: string
        reason: string
    columns:
      - name: mark
        description: post_acute, psychiatric or elective.
      - name: field
        description: The stay's facility_ccn or admit_type_code, or its facility's specialty.
      - name: pattern
        description: A regular expression for that value, in capitals. A specialty is a taxonomy, or our words for it.
      - name: reason
        description: Why the stay has the mark, as `explain` says it.
