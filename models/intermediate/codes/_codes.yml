models:
  - name: int_codes__listed
    description: The bundled and the user's code set rows as ranges.

  - name: int_codes__in_use
    description: The distinct codes on the medical claims.

  - name: int_codes__hits
    description: One row per code in use and listed code or range that takes it in.

  - name: int_codes__successors
    description: One row per stratum and stratum that it gives way to.

  - name: int_codes__trigger_conflicts
    description: One row per code that would trigger two strata at once.

  - name: int_codes__matches
    description: One row per code in use and set that it is in.

  - name: int_codes__drug_spellings
    description: One row per drug in use and name that it goes by.

  - name: int_codes__drug_names
    description: One row per name that we can read, with its ingredients and possible routes.

  - name: int_codes__drugs
    description: One row per drug in use (an NDC, or a name with none), with its ingredients, route and class.

  - name: int_codes__ingredient_matches
    description: One row per generic name, its possible routes, and drug set that one of them is in.

  - name: int_codes__drug_matches
    description: One row per drug in use, drug set that it is in, and way in which it matched.

  - name: int_codes__procedure_categories
    description: One row per procedure code in use, with its BETOS code and category.

  - name: int_codes__diagnosis_prefixes
    description: One row per diagnosis in use and prefix of it.

  - name: int_codes__diagnosis_hccs
    description: One row per diagnosis in use and HCC.

  - name: int_codes__diagnosis_adscs
    description: One row per diagnosis in use, with its ADSC and whether its category is real.

  - name: int_codes__entry_codes
    description: >-
      The codes that make a person a possible candidate, or a possible mother of a newborn (F10).

  - name: int_codes__centres
    description: >-
      F11: each listed provider's specialty and each spelling of rendering_specialty, with whether
      it means a surgery centre.

  - name: int_codes__coded_people
    description: >-
      One row per person and code set that a measure starts from or that F10 looks for, with the day
      where a line gives it. It ignores reversals and the ICD version.

  - name: int_codes__definition_problems
    description: One row for each thing that keeps a definition from working.

  - name: int_codes__contract_problems
    description: One row per fault in contract or target_price. Any row stops the build.

  - name: int_codes__rules
    description: >-
      One row per rule of a definition that is built, with its role, days and settings. It stops
      the build on a faulty definition.
