seeds:
  - name: price_methods
    description: Each way in which an event gets its standard price.
    config:
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        price_method: string
        event_type: string
        rung: integer
    columns:
      - name: price_method
        description: Its name in the marts.
      - name: event_type
        description: line, fill or stay.
      - name: rung
        description: Its place on the ladder of that kind of event. The lowest that fits wins.
