models:
  - name: int_feed__claim_shapes
    description: >-
      One row per medical claim that a feed rule may change. The other claims are only counted, by
      feed and with no claim_key.

  - name: int_feed__contested_keys
    description: >-
      The person-days, first days and claims that a negative line, a second payer, a replacement or
      a void can reach.

  - name: int_feed__lines_to_review
    description: Every staged line of the claims that a feed rule may change or need.

  - name: int_feed__fills_to_review
    description: Every staged fill of the person-days that a feed rule may change or need.

  - name: int_feed__delivery_headers
    description: >-
      F6, the first time: the header of each claim whose lines differ in theirs, within one version,
      file and paid date.

  - name: int_feed__headed_lines
    description: The lines to review, with the headers that F6 gives them the first time.

  - name: int_feed__rows
    description: >-
      The lines and fills to review in one narrow table, with the keys that the rules compare.

  - name: int_feed__versions
    description: >-
      F3: the rows of a claim's lower versions.

  - name: int_feed__repeats
    description: >-
      C2, step 1: the rows that another file has brought before.

  - name: int_feed__reversals
    description: >-
      C2, step 2: the negative lines and the lines that they cancel.

  - name: int_feed__restatements
    description: >-
      F3: the rows that a later row of their claim line restates, and the top-ups that are added to
      a line.

  - name: int_feed__reductions
    description: >-
      C2, step 3: the other negative lines, and what they take from the largest line of their
      service.

  - name: int_feed__equal_rows
    description: >-
      C2, step 4: the rows that are still equal to another.

  - name: int_feed__bills
    description: >-
      F4: one row per claim and frequency, for the people who have a replacement or a void.

  - name: int_feed__bill_targets
    description: >-
      F4: each replacement or void with the bills that it can act on.

  - name: int_feed__replacements
    description: >-
      F4: the rows that a claim of frequency 7 replaces.

  - name: int_feed__voids
    description: >-
      F4: the voids, and the rows that they take.

  - name: int_feed__conflicts
    description: >-
      F5: the rows that stand unpaid beside the best-paid row of their claim line and service.

  - name: int_feed__settled
    description: The lines and fills to review that stand after F5, with their amounts.

  - name: int_feed__claim_headers
    description: >-
      F6, the second time: the header of each claim whose standing lines differ in theirs.

  - name: int_feed__standing_lines
    description: >-
      The reviewed medical lines that stand after F5, with their headers (F6) and whether they are
      acute inpatient.

  - name: int_feed__plain_lines
    description: The medical lines that pass the feed rules by.

  - name: int_feed__plain_totals
    description: The lines that pass the feed rules by, summed by month and billing codes.

  - name: int_feed__period
    description: >-
      C1: one row with the first day of the measurement year.

  - name: int_feed__claim_payments
    description: >-
      F7: one row per reviewed claim, with how its payment stands on its lines.

  - name: int_feed__whole_payments
    description: >-
      F7: the claims whose payment is for the whole claim, with that payment and how it was known.

  - name: int_feed__shares
    description: >-
      F7: the changes that count a whole claim's payment once and share it among its lines.

  - name: int_feed__payers
    description: >-
      F8: the lines that another payer's line of the same service stands for, and what that line
      gains.

  - name: int_feed__packaged_lines
    description: >-
      F9: the money that moves from packaged lines to the main line of their claim and day.

  - name: int_feed__newborns
    description: >-
      F10: the lines of a baby's claims under the mother's id.

  - name: int_feed__centre_lines
    description: >-
      F11: the lines of surgery centres, each with how it is known.

  - name: int_feed__reviewed_lines
    description: The reviewed medical lines that stand after every feed rule.

  - name: int_feed__final_lines
    description: >-
      Every member's medical lines after the feed rules, with payment and whether they are paid.

  - name: int_feed__final_fills
    description: Every member's fills after the feed rules, with payment and whether they are paid.
