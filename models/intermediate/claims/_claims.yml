models:
  - name: int_claims__reviewed_lines
    description: >-
      Medical lines of the person-days with a repeat, reversal, void or fault, each with its
      outcome.

  - name: int_claims__reviewed_fills
    description: Fills of the person-days with a repeat, reversal or fault, each with its outcome.

  - name: int_claims__final_lines
    description: >-
      Every member's medical lines after repeats and reversals, with payment and whether they are
      paid.

  - name: int_claims__final_fills
    description: >-
      Every member's fills after repeats and reversals, with payment and whether they are paid.

  - name: int_claims__line_totals
    description: Final lines summed by month and billing codes.

  - name: int_claims__fill_totals
    description: Final fills summed by month and NDC.

  - name: int_claims__settings
    description: >-
      One row with the periods and the vars. It stops the build on too many rejected rows.

  - name: int_claims__coverage
    description: >-
      One row per person and unbroken stretch of medical coverage, or of medical and pharmacy
      coverage together.

  - name: int_claims__enrolled_days
    description: >-
      One row per person, with the days enrolled in the prior year and the measurement year.

  - name: int_claims__members
    description: One row per person, with birth date and sex.

  - name: int_claims__member_spans
    description: The entrants' enrollment spans, with county, state and region.

  - name: int_claims__entrants
    description: One row per measure and person with one of its entry codes.

  - name: int_claims__kept_lines
    description: The final lines of entrants, and everyone's inpatient and major surgery lines.

  - name: int_claims__stay_claims
    description: One row per acute inpatient claim, with its stay.

  - name: int_claims__stays
    description: One row per acute stay.

  - name: int_claims__lines
    description: The kept lines with their stay and their date in look-backs.

  - name: int_claims__coded_lines
    description: One row per entrant's line and code of it that is in one of the measure's sets.

  - name: int_claims__coded_stays
    description: One row per entrant's stay and code of it that is in one of the measure's sets.

  - name: int_claims__fills
    description: The entrants' paid fills.

  - name: int_claims__coded_fills
    description: One row per paid fill and drug set that it is in.

  - name: int_claims__conditions
    description: Dated claims that show a condition that a measure excludes.
