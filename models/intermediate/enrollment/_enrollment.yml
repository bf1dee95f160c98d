models:
  - name: int_enrollment__monthly_files
    description: F12. The enrollment files whose open-ended rows each stand for one month.

  - name: int_enrollment__outdated_spans
    description: F12. The deliveries of a span that another corrects or cancels.

  - name: int_enrollment__spans
    description: >-
      Every row of enrollment with its end as F12 reads it, and the reason if it is left out.

  - name: int_enrollment__coverage
    description: >-
      One row per person and unbroken stretch of medical coverage, or of medical and pharmacy
      coverage together, as enrollment gives it.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_enrollment__coverage_has_its_key
          arguments: {mart: int_enrollment__coverage, key: [person_id, benefit, start_date]}

  - name: int_enrollment__people
    description: >-
      One row per person, with birth date, sex and the date of death that enrollment gives.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_enrollment__people_has_its_key
          arguments: {mart: int_enrollment__people, key: [person_id]}
