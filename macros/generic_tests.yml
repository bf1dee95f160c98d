macros:
  - name: test_has_sound_rows
    description: >-
      Fails when the model that `mart` names repeats its `key`, when a column has none of its `values`, or when a
      column's value is missing from the table and column that `references` names.
