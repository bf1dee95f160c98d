models:
  - name: int_feed__claim_headers
    description: >-
      F6, the second time. The header of each claim whose standing lines still differ in theirs.

  - name: int_feed__headed_lines
    description: >-
      The reviewed medical lines with the headers of F6, and whether they are acute inpatient. It
      has no current amounts.

  - name: int_feed__settled_lines
    description: The medical lines that stand after rule 9, with their headers and amounts.

  - name: int_feed__claim_payments
    description: F7. One row per reviewed claim, with how its payment stands on its lines.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__claim_payments_has_its_key
          arguments: {mart: int_feed__claim_payments, key: [claim_key]}

  - name: int_feed__whole_payments
    description: F7. The claims whose payment is for the whole claim, and how that is known.

  - name: int_feed__usual_payments
    description: F7. Each procedure's average payment, which weighs a line that has no charge.

  - name: int_feed__share_weights
    description: F7. The lines that share a whole claim's payment, each with its weight.

  - name: int_feed__shares
    description: >-
      Rule 10 (F7). The lines whose amounts change when a whole claim's payment is shared.

  - name: int_feed__shared_amounts
    description: The amounts of each row after rule 10.

  - name: int_feed__payers
    description: Rule 11 (F8). The lines of a service that several payers have.

  - name: int_feed__final_amounts
    description: The amounts of each row that stands after rule 11.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__final_amounts_has_its_key
          arguments: {mart: int_feed__final_amounts, key: [row_id]}

  - name: int_feed__newborns
    description: Rule 12 (F10). A baby's lines under the mother's id.

  - name: int_feed__standing_lines
    description: The medical lines that stand after rule 12.

  - name: int_feed__centres
    description: Rule 13 (F11). Surgery centres' lines.

  - name: int_feed__reviewed_lines
    description: The reviewed medical lines after every rule, with the columns of the plain lines.
