models:
  - name: int_quality__left_out_rows
    description: Every rejected or cancelled input row.

  - name: int_quality__row_counts
    description: Rows in, used, rejected and cancelled for each input table.

  - name: int_quality__line_faults
    description: Final lines summed by what is wrong with them.

  - name: int_quality__unknown_codes
    description: Findings about codes that no reference table holds.

  - name: int_quality__period_findings
    description: Findings about history, monthly volume and run-out.

  - name: int_quality__input_findings
    description: Every finding that needs no measure, in words.
