models:
  - name: int_feed__final_lines
    description: >-
      Every member's medical lines after the feed rules, with payment and whether they are paid.

  - name: int_feed__final_fills
    description: >-
      Every member's fills after the feed rules, with payment and whether they are paid.
