macros:
  - name: refuse
    description: Stops with a message that the `episodes` command shows as it is, with exit code 2.

  - name: nearest_name
    description: The name that shares most pairs of letters with the given one, after its score.

  - name: refuse_unknown_name
    description: Stops, and suggests the name that shares the most pairs of letters with the given one.

  - name: is_building
    description: False while dbt only parses, compiles or documents, when tables need not exist.

  - name: setting
    description: >-
      A var's value as text, checked against the form it must have, so that it cannot become SQL.

  - name: is_real_day
    description: Whether text of the form 2024-02-29 names a day that exists.

  - name: names_chosen
    description: The words of a var that is `all`, `none` or a list; none when it is not set.

  - name: is_guessed
    description: >-
      F0: whether a guess is in force, as SQL.

  - name: measurement_start_of
    description: >-
      C1: a query for the first day of the measurement year. By default that is the latest calendar
      year in which `totals` has every service_month.

  - name: names_in_force
    description: >-
      A setting in words, from a relation with is_in_force: all, none or the names in force.

  - name: is_chosen
    description: >-
      Whether a var that is `all`, `none` or a list chooses a seed's row, as SQL. A name that the
      seed lacks stops the build.

  - name: departs
    description: Whether a departure of the seed departure_list is in force.
