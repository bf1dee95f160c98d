models:
  - name: int_defined__chains
    description: >-
      One row per paid acute stay of a person who may have an episode by definition, with its chain
      of transfers.

  - name: int_defined__coded_care
    description: One row per line, stay or fill and rule of a definition that it meets.

  - name: int_defined__lines
    description: The paid outpatient lines of people with a trigger.

  - name: int_defined__anchors
    description: >-
      One row per anchor that ends in the prior year or later, with its stratum and window.

  - name: int_defined__reasons
    description: Why an anchor of any year is out, before overlaps are settled.

  - name: int_defined__candidates
    description: The anchors of the measurement year, with their site.

  - name: int_defined__exclusions
    description: Why a candidate is out.

  - name: int_defined__related_events
    description: The lines, stays and fills that count for a candidate.

  - name: int_defined__providers
    description: Who answers for each candidate.

  - name: int_defined__outcomes
    description: >-
      Whether each candidate meets each indicator (D8), and the last day that it looks at.

  - name: int_defined__overlaps
    config:
      materialized: "{{ 'python_table' if target.type == 'postgres' else 'table' }}"
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
    description: Each anchor that is out because of another (D4), with that other one.
