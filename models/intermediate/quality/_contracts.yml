models:
  - name: int_quality__contract_findings
    description: Episodes that settlements leave out, and terms that meet no episode.
