macros:
  - name: columns_except
    description: The names of a relation's columns, less these.

  - name: final_columns
    description: The columns of a staged claims table that go on past the feed.

  - name: content_key
    description: >-
      C2: a key that is equal when two rows of a relation agree in all but their amounts and their
      delivery.
