macros:
  - name: refuse_many_rejections
    description: >-
      Stops the build when more of an input table is rejected than the var max_rejected_share
      allows.

  - name: refuse_unknown_year
    description: Stops the build when no year is named and the claims hold no full one.

  - name: refuse_problems
    description: Stops the build when a table of problems has rows, and names the first ten.
  - name: refuse_faulty_definitions
    description: >-
      Stops the build on a definition that cannot work, and on a name in the var measures that is no
      measure.
