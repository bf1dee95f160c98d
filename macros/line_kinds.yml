macros:
  - name: is_acute_inpatient
    description: >-
      C8: whether a line is acute inpatient. It reads claim_type, bill_type, drg_code and admission_date.

  - name: shows_skilled_nursing
    description: >-
      M3: whether a facility line with no bill type shows that its claim is for skilled nursing.

  - name: has_modifier
    description: Whether a line has a modifier of a code set, in any position.

  - name: is_centre_colonoscopy
    description: >-
      F11: whether a line bills a colonoscopy at a surgery centre.

  - name: is_total_line
    description: >-
      F7: whether a line is its claim's total.

  - name: is_helper
    description: >-
      K6: whether a line is an assistant's or an anesthetist's.

  - name: is_centre_line
    description: >-
      M3: whether a final line is a surgery centre's, by its bill type or by F11.

  - name: is_known_centre
    description: >-
      F11: whether a line's provider or its modifier shows a surgery centre.
