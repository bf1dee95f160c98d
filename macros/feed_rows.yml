macros:
  - name: row_order
    description: >-
      The end of an order by that settles ties between rows by their content, so that their order in
      the input never matters.

  - name: row_key
    description: A claim's row as rejected_rows and cancelled_rows name it.

  - name: row_label
    description: >-
      A row's key with its version and file, which tell it from the rows that it replaces.

  - name: is_top_up
    description: >-
      F3: whether a row adds money to its claim line. It has money and exactly 0 units, beside a row
      with units.

  - name: reduced
    description: >-
      C2: an amount above 0 plus a negative one, but not below 0.
