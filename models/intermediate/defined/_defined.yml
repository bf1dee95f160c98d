models:
  - name: int_defined__people
    description: The people who have a trigger code of a definition.

  - name: int_defined__lines
    description: Their outpatient lines, paid or not, with what kind of line each is.

  - name: int_defined__chains
    description: One row per paid acute stay of theirs, with its chain of transfers.

  - name: int_defined__coded_care
    description: One row per line, stay or fill and rule of a definition that it meets.

  - name: int_defined__trigger_lines
    description: One row per paid line and trigger that it meets.

  - name: int_defined__triggered_chains
    description: One row per measure and chain that is an anchor by its own codes.

  - name: int_defined__taken_in_lines
    description: The visits and operations that become part of the stay after them.

  - name: int_defined__event_anchors
    description: The stays and days that start an episode.

  - name: int_defined__year_anchors
    description: One row per person whose year is an episode.

  - name: int_defined__anchors
    description: >-
      One row per anchor that ends in the prior year or later, with its stratum, window and days
      without coverage.

  - name: int_defined__signs
    description: One row per anchor and rule of an exclusion, risk factor or outcome that was met.

  - name: int_defined__contenders
    description: The anchors among which overlaps are settled.

  - name: int_defined__risk_factors
    description: One row per candidate and risk factor of its definition that it has.

  - name: int_defined__aftercare
    description: One row per candidate and stay, line or death that one of our indicators may count.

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

  - name: int_defined__fingerprints
    description: One row per definition that is built, with a hash of its rules.
