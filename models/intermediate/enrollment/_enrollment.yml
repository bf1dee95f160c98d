models:
  - name: int_enrollment__monthly_files
    description: >-
      F12: the enrollment files whose open-ended rows each stand for one month.

  - name: int_enrollment__outdated_spans
    description: >-
      F12: the deliveries of a span that a later one corrects.

  - name: int_enrollment__spans
    description: >-
      Every row of enrollment with its end as F12 reads it, and the reason if it is left out.

  - name: int_enrollment__coverage
    description: >-
      One row per person and unbroken stretch of medical coverage, or of medical and pharmacy
      coverage together, as enrollment gives it.

  - name: int_enrollment__people
    description: >-
      One row per person, with birth date, sex and the date of death that enrollment gives.
