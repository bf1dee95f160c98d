models:
  - name: int_feed__delivered_lines
    description: The staged lines, with whether their provider is a surgery centre.

  - name: int_feed__claims
    description: >-
      One row per medical claim as it was delivered, with its days, its feed and whether a feed rule
      may change it.

  - name: int_feed__sorted_claims
    description: >-
      One row per medical claim that goes through the feed rules. The other claims are only counted,
      by feed and with no claim_key.

  - name: int_feed__lines_to_review
    description: >-
      Every staged line of the claims that go through the feed rules, with the headers that F6 gives
      it the first time.

  - name: int_feed__fills_to_review
    description: Every staged fill of the person-days that go through the feed rules.

  - name: int_feed__plain_lines
    description: The lines that pass the feed rules by.
