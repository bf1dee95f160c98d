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
    description: What the feed rules changed without removing a row, in words.

  - name: int_quality__feed_hints
    description: Signs of a fault in the feed that no rule can safely mend.

  - name: int_quality__guess_findings
    description: One warning for each guess of the feed rules that acted.

  - name: int_quality__code_set_findings
    description: One finding for each of the user's changes to a code set.

  - name: int_quality__definition_findings
    description: >-
      How many anchors each definition finds, and the stays that the bundles would measure.
