macros:
  - name: reference_inputs
    description: The names of the optional input tables that have one row for each key.

  - name: unusable_inputs
    description: (table, the required columns that it lacks) for each optional table left out.

  - name: one_row_per_key
    description: >-
      Ends the staging model of a reference table. It keeps all `rows` and says why one is left
      out, so that one is used for each key. Their column `fault` has the table's own reasons.
