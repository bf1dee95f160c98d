seeds:
  - name: code_systems
    description: The code systems that a person may type in episode_code and code_set.
    config:
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        code_system: string
        roles: string
        width: integer
        covers_descendants: boolean
        form: string
        example: string
    columns:
      - name: code_system
        description: Its name.
      - name: roles
        description: The roles of episode_code that take it, separated by spaces.
      - name: width
        description: The width to which a code gets back its leading zeros.
      - name: covers_descendants
        description: Whether a code also matches the longer codes that start with it.
      - name: form
        description: A regular expression for one code in capitals, with a star for any wildcard.
      - name: example
        description: What a refusal shows.
