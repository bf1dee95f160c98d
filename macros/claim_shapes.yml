macros:
  - name: feed_key
    description: A number for a line's feed, which is its source, claim type and kind of bill.

  - name: is_reporting_code
    description: Whether a line's procedure code only reports on quality, as CPT's category II does.

  - name: service_code_key
    description: >-
      A number for the service that a line bills, whatever its date; null if it bills none.

  - name: claim_payment_sums
    description: >-
      The sums over a claim's lines that its shape rests on. It reads is_counted, which is false for
      a denied line and a total, and service_code_key.

  - name: claim_shape
    description: >-
      A claim's shape, from claim_payment_sums: its lines add up to claim_paid_amount, each has the
      same amount, only the first has money, or none of these.
