macros:
  - name: header_fields
    description: >-
      F6: each header field that a line can take from another, with the columns that go with it.

  - name: first_headers
    description: >-
      F6: a query with one row for each `key` of `lines`. It has each header field from
      the first line that has it, and whether the first line is institutional.

  - name: with_headers
    description: >-
      F6: the columns of `lines` that are named, each filled from `headers` where the line lacks it,
      and took_header.

  - name: header_key
    description: >-
      F6: a number that is the same for all of a claim's lines unless one has something to lend
      another.
