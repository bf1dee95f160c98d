macros:
  - name: test_has_sound_rows
    description: >-
      Fails when a mart repeats its `key`, when a column has none of its `values`, or when a
      column's value is missing from the table and column that `references` names.
