macros:
  - name: cost_measures
    description: The ids of the cost measures.

  - name: stack_measures
    description: >-
      A query for these columns of one step, such as `candidates`, of the definitions and of each
      published cost measure that is built.

  - name: episode_id
    description: The same in every run and on every engine, and free of the member id.

  - name: no_evidence
    description: The evidence columns of an exclusion that rests on no claim.

  - name: latest_claim
    description: Aggregates to the id of the latest claim; of several on one day, the highest.

  - name: related_event
    description: The columns of a related event, from a row of coded lines, stays or fills.

  - name: min_enrolled_days
    description: The days of a year on which a person must be enrolled, in every cost measure.

  - name: days_before_pneumonia
    description: >-
      N2: how many of the 365 days before a pneumonia admission must be enrolled.

  - name: counts_as_stay
    description: >-
      C9: whether a stay counts for pneumonia and colonoscopy. As printed, it must last overnight.

  - name: with_site
    description: >-
      M3: a query for the rows of `triggers` with their site. It is inpatient when the trigger date
      lies in a stay, else that of the day's best-paid facility line among `trigger_lines`, else
      office.

  - name: plain_tax_id
    description: A tax id without its hyphens. Any other id stays as it is.
