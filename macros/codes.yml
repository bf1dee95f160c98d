macros:
  - name: without_wildcard
    description: A listed code without its dots and without the x that stands for any digit.

  - name: range_end
    description: One end (1 or 2) of a listed range; a single code is both.

  - name: range_ends
    description: The columns code_from and code_to of a listed ICD code or range.

  - name: is_within
    description: The code is one of the two ends, lies between them, or descends from one of these.

  - name: icd_codes_of
    description: >-
      The ICD codes of a relation of medical lines, one row each: the columns in `keep`,
      code_system, code, position and procedure_date. One narrow pass over each code column is
      faster than unnesting arrays that are mostly empty.

  - name: code_columns
    description: >-
      The columns of a medical line that hold codes, each with its code system; for ICD codes, cm or
      pcs.

  - name: billing_codes_of
    description: The other codes of a relation of medical lines, one row each.

  - name: shared_codes
    description: >-
      A subquery: the codes of one system, as billed, that belong to a set.

  - name: bundled_code_sets
    description: >-
      A query: the rows of all code set seeds.

  - name: is_in_set
    description: >-
      Whether a code is in a short code set, anywhere in a query. A long set belongs in a where
      clause, with shared_codes.

  - name: code_system_name
    description: A typed code system's name. cpt is hcpcs.

  - name: plain_words
    description: A text in lower case, with single spaces for all its punctuation.

  - name: shared_start
    description: >-
      The first characters, five at most, that all codes of a range have. A join on it keeps the
      time for matching in step with the number of listed codes.

  - name: is_one_code
    description: Whether a cell that takes a single code holds no list, range or title.
