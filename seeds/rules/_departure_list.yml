seeds:
  - name: departure_list
    description: >-
      Every place where we depart from a measure's text, and every reading of a text that can move
      a number.
    config:
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        departure_id: string
        kind: string
        sort_order: integer
        measures: string
        rule: string
        title: string
        section: string
        text_says: string
        we_do: string
        why: string
    columns:
      - name: departure_id
        description: Its name. For a departure, this is its name in the var departures.
      - name: kind
        description: >-
          departure, which changes what the text says and can be turned off; or reading, which
          settles what the text leaves open or gets wrong, and always applies.
      - name: sort_order
        description: Its place in the list.
      - name: measures
        description: The measures whose numbers it can move, separated by spaces.
      - name: rule
        description: The rules that it belongs to, separated by spaces.
      - name: title
        description: What it is about, in a few words.
      - name: section
        description: The section, step or table of the text.
      - name: text_says
        description: What the text says, in our words. For a departure, what applies when it is off.
      - name: we_do
        description: What we do. For a departure, what applies when it is in force.
      - name: why
        description: Our reason.
