macros:
  - name: by_status
    description: >-
      F2: an amount as its row's status makes it. It reads `status`.

  - name: is_negative
    description: >-
      F2: whether a row undoes another. `units` is its units or days supply. It reads `status` and
      the amounts.

  - name: file_key
    description: A text that sorts as the files follow each other.

  - name: claim_key
    description: The key of a claim, which is a table, a data source, a claim id and a person.

  - name: billed_frequency
    description: >-
      F4: 7 for a replacement or a payer's adjustment, 8 for a void and 1 for any other claim,
      whatever its status. It reads claim_frequency_code and bill_type.

  - name: line_service_key
    description: The key of a medical line's person and service.

  - name: is_later
    description: >-
      Whether the row `first` is later than the row `second`. Each column counts only where both
      rows have it.
