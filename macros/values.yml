macros:
  - name: type_of_kind
    description: The SQL type of a kind of input column.

  - name: as_text
    description: An input value as trimmed text; null if it is blank.

  - name: is_trimmed
    description: Whether a text has characters, and no space at either end.

  - name: typed_value
    description: Returns the expression, and whether it parses text and so can fail.

  - name: date_from_text
    description: >-
      Year first only: a plain cast would read 1/2/09 as a day in the year 1.

  - name: real_date
    description: >-
      Warehouses write "no date" as 1900-01-01 or an earlier day, or as a day in the year 9999.

  - name: icd_code
    description: >-
      C5: case, spaces and dots are ignored.

  - name: icd_version
    description: The ICD version that a label names ('9' or '10'), whatever else it says.

  - name: whole_code
    description: Drops the ".0" that a spreadsheet adds to a code made of digits.

  - name: padded_code
    description: >-
      C6: a fixed-width code with exactly its leading zeros, and never cut short. Most have them.

  - name: ndc_code
    description: >-
      C6: 11 digits. A product code with no package part keeps its 9.

  - name: drg_type
    description: >-
      MS-DRG, ms_drg, MS-DRG v43 and Medicaid's HG43 are all ms-drg. Versions before HG25 are not.

  - name: standard_drg
    description: >-
      C6: a DRG of a type that drg_type gave, with three digits or more. An APR-DRG's severity
      follows a dash, as in 139-2. With `is_padded`, four digits hold no severity.

  - name: shows_drg_padding
    description: "C6: whether an APR-DRG, such as 0139, can only be padded to four digits."
