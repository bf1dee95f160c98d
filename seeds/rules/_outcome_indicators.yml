seeds:
  - name: outcome_indicators
    description: The outcomes that stand beside cost (Q1 to Q3), as reports name them.
    config:
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        measure_id: string
        indicator: string
        sort_order: integer
        label: string
        better: string
        is_acute_event: boolean
        first_day: integer
        last_day: integer
    columns:
      - name: measure_id
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: indicator
        description: "{{ doc('episode_measures', 'indicator') }}"
      - name: sort_order
        description: Its place in reports.
      - name: label
        description: The indicator in words.
      - name: better
        description: "Which share is better: higher, lower or neither."
      - name: is_acute_event
        description: >-
          Whether it counts emergencies, admissions or deaths. Others can know of those, so the
          report hides small counts of them.
      - name: first_day
        description: For episodes by definition, the first day that it looks at. Day 0 is the anchor's last.
      - name: last_day
        description: The last such day.
