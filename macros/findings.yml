macros:
  - name: worded
    description: >-
      Findings in the form of int_quality__form, with their words. A finding with two wordings
      names one after a colon. It is a macro because `episodes check` words some findings before
      the others exist.
