seeds:
  - name: bundle_definition
    description: The measure bundles, which follows CMS's shadow bundles, as a row of episode_definition. Generated.
    config:
      enabled: &turned_on "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        measure_id: string
        title: string
        days_before: string
        days_after: string
        lookback_days: string
        min_age: string
        max_age: string
        max_anchor_days: string
        max_gap_days: string
        min_visits: string
        counts: string
        with_pharmacy: string
        attributed_to: string
        drgs_through: string
        procedures_through: string
        source: string
    columns:
      - name: measure_id
        description: The measure.
      - name: title
        description: Its name in reports.
      - name: days_before
        description: Days from the window's start to the anchor's start.
      - name: days_after
        description: Days from the anchor's end to the window's end.
      - name: lookback_days
        description: Days before the anchor's start that are read for enrollment and exclusions.
      - name: min_age
        description: Lowest age on the anchor's first day. Blank for no limit.
      - name: max_age
        description: Highest age on the anchor's first day. Blank for no limit.
      - name: max_anchor_days
        description: The longest anchor that stays in, counting its first and last day.
      - name: max_gap_days
        description: Days without coverage that are allowed. Blank for none.
      - name: min_visits
        description: Blank, since it is for a year.
      - name: counts
        description: Whether all care in the window counts, or only related care.
      - name: with_pharmacy
        description: yes when fills count and enrollment needs both benefits; otherwise no.
      - name: attributed_to
        description: facility or physician.
      - name: drgs_through
        description: The last day for which the lists of DRGs are known to be whole.
      - name: procedures_through
        description: The same for procedure codes.
      - name: source
        description: CMS's workbook and sheet.

  - name: bundle_codes
    description: The codes of the measure bundles, as rows of episode_code. Generated.
    config:
      enabled: *turned_on
      column_types:
        measure_id: string
        role: string
        name: string
        code_system: string
        code: string
        from_date: string
        to_date: string
        from_day: string
        to_day: string
        position: string
        stratum: string
        source: string
        origin: string
    columns:
      - name: measure_id
        description: The measure.
      - name: role
        description: trigger, qualifier, exclusion, risk or unrelated.
      - name: name
        description: The stratum, or the name of an exclusion or risk factor. Blank for a code that is unrelated in every stratum.
      - name: code_system
        description: One of the seed code_systems.
      - name: code
        description: A code, a range such as 113-125, or a list of them.
      - name: from_date
        description: First discharge or service date on which the row holds. Blank for no limit.
      - name: to_date
        description: Last discharge or service date on which the row holds. Blank for no limit.
      - name: from_day
        description: First day, counted from the anchor, on which a sign counts. Blank for its role's own.
      - name: to_day
        description: The last such day.
      - name: position
        description: principal, where only that diagnosis counts.
      - name: stratum
        description: The one stratum for which a sign holds. Blank for all.
      - name: source
        description: CMS's workbook and sheet, or what our row adds to or stands in for.
      - name: origin
        description: cms, or model_labelled for our additions.

  - name: bundle_strata
    description: CMS's 34 categories of bundle, as rows of episode_stratum. Generated.
    config:
      enabled: *turned_on
      column_types:
        measure_id: string
        stratum: string
        title: string
        service_line: string
        gives_way_to: string
        source: string
    columns:
      - name: measure_id
        description: The measure.
      - name: stratum
        description: CMS's category id behind its setting, which is ip (inpatient), op (outpatient) or ms (both).
      - name: title
        description: Its model-labelled name in reports.
      - name: service_line
        description: A model-labelled name for CMS's group of categories.
      - name: gives_way_to
        description: The strata whose later anchor takes this one's place, separated by spaces.
      - name: source
        description: CMS's workbook and sheet.

  - name: bundle_differences
    description: How the bundles differ from CMS's figure. The report and the manual both print this list.
    config:
      enabled: *turned_on
      column_types:
        sort_order: integer
        difference: string
    columns:
      - name: sort_order
        description: Its place in the list.
      - name: difference
        description: The difference, in words.
