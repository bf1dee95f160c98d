models:
  - name: int_quality__unknown_codes
    description: Findings about codes that no reference table holds.

  - name: int_quality__price_findings
    description: Findings about costs that given or earlier prices do not reach.

  - name: int_quality__drug_totals
    description: Final fills summed by drug, with what keeps it from being classed.

  - name: int_quality__drug_findings
    description: Findings about unknown drugs, open routes and drugs classed by name.

  - name: int_quality__asthma_drug_findings
    description: Findings about what unclassed drugs may take from the asthma measure.

  - name: int_quality__input_findings
    description: Every finding that needs no measure, in words.

  - name: int_quality__result_findings
    description: The findings that need a measure to be built, in words.

  - name: int_quality__volume_findings
    description: Findings about history and monthly volume.

  - name: int_quality__run_out_findings
    description: Findings about run-out and stray dates.

  - name: int_quality__left_out_findings
    description: >-
      Findings about the rows that were rejected or removed, and about the order of files that
      decided it.

  - name: int_quality__feed_findings
    description: What the feed rules changed without removing a row, and each guess that acted.

  - name: int_quality__feed_hints
    description: Signs that the same care came twice, which no rule can safely mend.

  - name: int_quality__form
    description: The columns of a finding, with no rows.

  - name: int_quality__wordings
    description: One row per finding, with its description, effect and remedy.

  - name: int_quality__needs
    description: One row, which says whether this run reads fills and whether it rates physicians.

  - name: int_quality__findings
    description: Every finding, in words.

  - name: int_quality__feed_signs
    description: Statuses, placeholders, lent headers and other signs that the feed rules saw.

  - name: int_quality__payment_findings
    description: Findings about amounts that look like charges or cents, or are missing.

  - name: int_quality__table_findings
    description: Findings about missing columns, and about values of the reference tables.

  - name: int_quality__field_findings
    description: Findings about lines and people with a missing or odd field.

  - name: int_quality__measure_findings
    description: Findings about empty measures, overrides and what episodes were paid.

  - name: int_quality__care_findings
    description: Findings about deaths, packaged lines and units.

  - name: int_quality__asthma_ed_findings
    description: Findings about the emergency measure.

  - name: int_quality__code_set_findings
    description: One finding for each of the user's changes to a code set.

  - name: int_quality__definition_findings
    description: >-
      How many anchors each definition finds, and the stays that the bundles would measure.

  - name: int_quality__rule_findings
    description: Findings about a definition's codes, payer types and columns that nothing meets.

  - name: int_quality__stay_findings
    description: Findings about stays that the definitions cannot judge, or set apart.

  - name: int_quality__rule_counts
    description: One row per rule of a definition, with its codes and the claims that meet it.

  - name: int_quality__contract_findings
    description: Episodes that settlements leave out, and terms that meet no episode.
