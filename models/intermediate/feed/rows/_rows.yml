models:
  - name: int_feed__rows
    description: The lines and fills to review together, with the keys that the rules compare.

  - name: int_feed__statuses
    description: >-
      Stage 1 (F2). Pending, rejected and faulty rows go. Every stage has one row for each row that
      reaches it, with its amounts afterwards and what the stage did to it.

  - name: int_feed__versions
    description: Stage 2 (F3). A claim's lower versions go.

  - name: int_feed__repeats
    description: Stage 3 (C2, step 1). Rows that another file has brought before go.

  - name: int_feed__reversals
    description: Stage 4 (C2, step 2). Negative lines go, with the lines that they cancel.

  - name: int_feed__restatements
    description: Stage 5 (F3). Rows that a later row restates go, and top-ups join their line.

  - name: int_feed__reductions
    description: >-
      Stage 6 (C2, step 3). Other negative lines reduce the largest line of their service.

  - name: int_feed__equal_rows
    description: Stage 7 (C2, step 4). Rows that are still equal count once.

  - name: int_feed__bills
    description: >-
      F4. One row per claim and frequency, for the people who have a replacement or a void.

  - name: int_feed__twins
    description: >-
      F4. Each replacement or void that names no original, with the bills that look like it.

  - name: int_feed__bill_targets
    description: F4. Each replacement or void with the bills that it can act on.

  - name: int_feed__replacements
    description: Stage 8 (F4). Rows that a claim of frequency 7 replaces go.

  - name: int_feed__voids
    description: Stage 9 (F4). Voids go, with the rows that they take.

  - name: int_feed__conflicts
    description: >-
      Stage 10 (F5). Of the rows of one claim line and service, only the best-paid keeps its money.
