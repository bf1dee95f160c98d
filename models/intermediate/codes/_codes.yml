models:
  - name: int_codes__bundled_sets
    description: The code set seeds in one list.

  - name: int_codes__listed
    description: The bundled and the user's code set rows as ranges.

  - name: int_codes__in_use
    description: The distinct codes on the medical claims.

  - name: int_codes__matches
    description: One row per code in use and set that it is in.

  - name: int_codes__drugs
    description: One row per NDC in use, with its ingredients, route and class.

  - name: int_codes__drug_matches
    description: One row per NDC in use, drug set that it is in, and way in which it matched.

  - name: int_codes__procedure_categories
    description: One row per procedure code in use, with its BETOS code and category.

  - name: int_codes__diagnosis_prefixes
    description: One row per diagnosis in use and prefix of it.

  - name: int_codes__diagnosis_hccs
    description: One row per diagnosis in use and HCC.

  - name: int_codes__diagnosis_adscs
    description: One row per diagnosis in use, with its ADSC and whether its category is real.

unit_tests:
  - name: t2_a_retired_code_counts_through_its_last_year
    description: The year in which the measurement year ends decides, and a user's row has no last year.
    model: int_codes__listed
    given:
      - input: ref('episode_measures', 'int_claims__settings')
        rows:
          - {measurement_start: 2020-07-01, measurement_end: 2021-06-30}
      - input: ref('episode_measures', 'int_codes__bundled_sets')
        format: csv
        rows: |
          code_system,code,is_exception,last_year
          hcpcs,A2020,false,2020
          hcpcs,A2021,false,2021
          hcpcs,A0000,false,
      - input: ref('episode_measures', 'stg_code_set')
        rows:
          - {code_system: hcpcs, code: B2020, action: add}
    expect:
      rows:
        - {code_from: A2021}
        - {code_from: A0000}
        - {code_from: B2020}
