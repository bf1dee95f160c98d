models:
  - name: int_care__member_spans
    description: The entrants' enrollment spans, with county, state and region.

  - name: int_care__kept_lines
    description: >-
      The final lines of entrants, and everyone's inpatient lines, major surgery lines and facility
      lines of the measurement year.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_care__kept_lines_has_its_key
          arguments: {mart: int_care__kept_lines, key: [line_id]}

  - name: int_care__stays
    description: One row per acute stay.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_care__stays_has_its_key
          arguments: {mart: int_care__stays, key: [stay_id]}

  - name: int_care__stay_kinds
    description: The stays, each with why it is post-acute, psychiatric or planned, if it is.

  - name: int_care__lines
    description: >-
      The kept lines with their stay, their date in look-backs and whose line they are (C14).

  - name: int_care__coded_lines
    description: One row per entrant's line and code of it that is in one of the measure's sets.

  - name: int_care__coded_stays
    description: One row per entrant's stay and code of it that is in one of the measure's sets.

  - name: int_care__fills
    description: The entrants' paid fills.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_care__fills_has_its_key
          arguments: {mart: int_care__fills, key: [line_id]}

  - name: int_care__coded_fills
    description: One row per paid fill and drug set that it is in.

  - name: int_care__conditions
    description: Dated claims that show a condition that a measure excludes.

  - name: int_care__enrolled_both_years
    description: >-
      The people who were enrolled for 320 days of the prior year and of the measurement year.

  - name: int_care__current_codes
    description: The code matches that hold in the measurement year.

  - name: int_care__entrants
    description: One row per measure and person with one of its entry codes.

  - name: int_care__members
    description: One row per person, with birth date, sex and date of death.

  - name: int_care__coverage
    description: >-
      One row per person and unbroken stretch of medical coverage, or of medical and pharmacy
      coverage together, until their death.

  - name: int_care__stay_claims
    description: One row per acute inpatient claim, with its stay.
    data_tests:
      - episode_measures.has_sound_rows:
          name: int_care__stay_claims_has_its_key
          arguments: {mart: int_care__stay_claims, key: [claim_key]}

  - name: int_care__provider_totals
    description: Every member's final lines, summed by provider ids and by what is wrong with them.

  - name: int_care__solo_billers
    description: >-
      The billing ids that stand for a solo physician on a line with no rendering provider (C14).

unit_tests:
  - name: t2_a_retired_code_counts_through_its_last_year
    description: The year in which the measurement year ends decides.
    model: int_care__current_codes
    given:
      - input: ref('episode_measures', 'int_settings__run')
        rows:
          - {measurement_start: 2020-07-01, measurement_end: 2021-06-30}
      - input: ref('episode_measures', 'int_codes__matches')
        format: csv
        rows: |
          code,last_year
          A2020,2020
          A2021,2021
          A0000,
    expect:
      rows:
        - {code: A2021}
        - {code: A0000}
