models:
  - name: int_feed__final_lines
    description: >-
      Every member's medical lines after the feed rules, with payment and whether they are paid.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__final_lines_has_its_key
          arguments: {mart: int_feed__final_lines, key: [line_id]}

  - name: int_feed__final_fills
    description: >-
      Every member's fills after the feed rules, with payment and whether they are paid.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__final_fills_has_its_key
          arguments: {mart: int_feed__final_fills, key: [line_id]}
