models:
  - name: int_feed__rows
    description: The lines and fills to review together, with the keys that the rules compare.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__rows_has_its_key
          arguments: {mart: int_feed__rows, key: [row_id]}

  - name: int_feed__shared_lines
    description: One row per claim line that has several rows.

  - name: int_feed__versions
    description: >-
      Rule 1 (F3). The rows of a claim's lower versions. Each rule's table holds only the rows that
      it removes or changes.

  - name: int_feed__repeats
    description: Rule 2 (C2). The rows that another file has brought before.

  - name: int_feed__current_rows
    description: The rows that stand after rule 2.

  - name: int_feed__reversal_pairs
    description: C2. Each negative line that cancels another, and the line that it cancels.

  - name: int_feed__reversals
    description: Rule 3 (C2). The lines that cancel each other, and what is left of their claims.

  - name: int_feed__unreversed_rows
    description: The rows that stand after rule 3.

  - name: int_feed__restatements
    description: Rule 4 (F3). The rows that a later row restates, and top-ups with their lines.

  - name: int_feed__reductions
    description: Rule 5 (C2). Other negative lines, and the lines that they reduce.

  - name: int_feed__netted_amounts
    description: The amounts of each row that stands after rule 5.

  - name: int_feed__netted_rows
    description: The rows that stand after rule 5, with their amounts.

  - name: int_feed__equal_rows
    description: Rule 6 (C2). The copies of rows that are still equal.

  - name: int_feed__single_rows
    description: The rows that stand after rule 6.

  - name: int_feed__bills
    description: >-
      F4. One row per claim and frequency, for the people who have a replacement or a void.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__bills_has_its_key
          arguments: {mart: int_feed__bills, key: [bill_key]}

  - name: int_feed__twins
    description: >-
      F4. Each replacement or void that names no original, with the bills that look like it.

  - name: int_feed__bill_targets
    description: F4. Each replacement or void with the bills that it can act on.

  - name: int_feed__replacements
    description: Rule 7 (F4). The rows that a claim of frequency 7 replaces.

  - name: int_feed__voids
    description: Rule 8 (F4). Voids, and the rows that they take.

  - name: int_feed__unvoided_rows
    description: The rows that stand after rule 8.

  - name: int_feed__conflicts
    description: Rule 9 (F5). The rows of a claim line and service that are not its best-paid.

  - name: int_feed__settled_amounts
    description: The amounts of each row that stands after rule 9.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_feed__settled_amounts_has_its_key
          arguments: {mart: int_feed__settled_amounts, key: [row_id]}
