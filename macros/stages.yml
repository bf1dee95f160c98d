macros:
  - name: rows_sharing
    description: A query for the rows of `relation` that share their value of `key` with another.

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

  - name: bill_key
    description: >-
      F4: the key of a bill, which is a claim's rows of one frequency.

  - name: standing_after
    description: >-
      A query for the rows that a stage leaves standing, with their amounts. `details` has their
      other columns. header_amount is claim_paid_amount where no line of the claim has a payment,
      and row_size is a row's own payment or else that.

  - name: next_stage
    description: >-
      The last select of a stage. It passes on the rows that the stage before left standing, marks
      those of the model's CTE `removed`, and gives those of its CTE `changed` their new values.
      Both CTEs have row_id, action and the columns that are listed for them, and at most one row
      for each row_id.
