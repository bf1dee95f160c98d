macros:
  - name: trigger_settings
    description: >-
      A rule's settings. A diagnosis that triggers has a stay's if it names none, or for a year all
      four.

  - name: first_day_of
    description: The date of a rule's from_day for an anchor. Day 0 is the anchor's first day.

  - name: last_day_of
    description: The date of a rule's to_day for an anchor. Day 0 is the anchor's last day.

  - name: refuse_too_many
    description: Stops the build when a table of definitions has more of the user's rows than its limit.

  - name: has_ingredient
    description: Whether a drug's generic name holds an ingredient, as whole words.

  - name: unknown_columns
    description: Each column of an input table that we do not declare, with the nearest that we do.
