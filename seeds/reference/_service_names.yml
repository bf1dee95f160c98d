seeds:
  - name: service_names
    description: >-
      Model-labelled names for families of procedure and revenue codes. They are not CPT's
      descriptions, and rarer codes have none.
    config:
      enabled: &turned_on "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        code_type: string
        code_from: string
        code_to: string
        name: string
    columns:
      - name: code_type
        description: hcpcs (CPT too) or revenue.
      - name: code_from
        description: The first code of the range. Codes are compared as text.
      - name: code_to
        description: >-
          The last code of the range. No two ranges of one type overlap. A family is split where a
          code that ends in a letter, such as 0066T, would sort into it.
      - name: name
        description: The family's name, in lower case.

  - name: betos_groups
    description: A model-labelled name for each BETOS code in betos_codes.
    config:
      enabled: *turned_on
      column_types:
        betos_code: string
        name: string
    columns:
      - name: betos_code
        description: Berenson-Eggers type of service.
      - name: name
        description: Its name, in lower case.
