models:
  - name: int_feed__headed_lines
    description: >-
      The reviewed medical lines with the headers of F6, and whether they are acute inpatient. The
      stages have their amounts.

  - name: int_feed__claim_payments
    description: F7. One row per reviewed claim, with how its payment stands on its lines.

  - name: int_feed__whole_payments
    description: F7. The claims whose payment is for the whole claim, and how that is known.

  - name: int_feed__usual_payments
    description: F7. Each procedure's average payment, which weighs a line that has no charge.

  - name: int_feed__shares
    description: Stage 11 (F7). A whole claim's payment counts once, and is shared among its lines.

  - name: int_feed__payers
    description: Stage 12 (F8). The same service from several payers becomes one line.

  - name: int_feed__newborns
    description: Stage 13 (F10). A baby's claims under the mother's id go.

  - name: int_feed__centres
    description: Stage 14 (F11). Surgery centres' lines are marked.

  - name: int_feed__claim_headers
    description: >-
      F6, the second time. The header of each claim whose standing lines still differ in theirs.
