macros:
  - name: standard_form
    description: >-
      The one form in which the models compare a text column of a claims table (C5, C6, F2). `text`
      is trimmed, and no placeholder.

  - name: text_columns
    description: >-
      The text columns that a claims table has, each with whether it is a code or provider id, which
      F1 covers. It leaves out original_claim_id, whose values are too many to list.

  - name: without_placeholder
    description: >-
      F1: a code or provider id, or null where it only stands for a missing one.

  - name: columns_to_clean
    description: >-
      The text columns of a claims table, each with whether it may hold placeholders. With the var
      input_is_fixed, only those in which stg_spellings found a value to clean.

  - name: read_claims
    description: Like read_input, with codes in their standard form and without placeholders (F1).
