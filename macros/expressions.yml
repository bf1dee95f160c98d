macros:
  - name: quoted
    description: Any value as a string literal, or a typed null.

  - name: quoted_list
    description: Names of our own as string literals, for `in (...)`.

  - name: no_text
    description: A null of the text type.

  - name: to_text
    description: A value of any type as text.

  - name: to_double
    description: A number as a double.

  - name: to_integer
    description: A number rounded to an integer; null if it is too large for one.

  - name: has_pattern
    description: Whether any part of a text matches a regular expression, which holds no backslash.

  - name: numbers
    description: A relation `numbers` with one row for each whole number `n` from first to last.
