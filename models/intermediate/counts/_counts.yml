models:
  - name: int_counts__line_totals
    description: >-
      Final lines summed by month and billing codes. Rates and most checks read these sums.

  - name: int_counts__fill_totals
    description: Final fills summed by month and drug.

  - name: int_counts__span_totals
    description: The rows of enrollment, counted by file.

  - name: int_counts__deliveries
    description: >-
      The staged lines and fills as they came, summed by status and by what could not be read.

  - name: int_counts__ledger
    description: >-
      One row per reviewed line or fill and rule that changed or removed it, with the dollars that
      moved.

  - name: int_counts__left_out_rows
    description: Every rejected or cancelled input row.

  - name: int_counts__row_counts
    description: Rows in, used, rejected and cancelled for each input table.

  - name: int_counts__dollar_counts
    description: >-
      The steps from the rows and dollars that were delivered to those of the final lines.
