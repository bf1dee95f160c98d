models:
  - name: int_settings__run
    description: >-
      One row with the periods and the vars. It stops the build on too many rejected rows.

  - name: int_settings__period
    description: One row with the first day of the measurement year (C1).
