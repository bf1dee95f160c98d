models:
  - name: data_quality
    description: One row per finding about the inputs, with what it does to the results.
    data_tests:
      - episode_measures.has_sound_rows:
          name: data_quality_has_sound_rows
          arguments:
            mart: data_quality
            values:
              severity: [warning, info]
    columns:
      - name: finding
        data_type: string
        constraints: [{type: not_null}]
        description: The kind of finding.
      - name: subject
        data_type: string
        description: The table, column, code or measure that it is about.
      - name: severity
        data_type: string
        constraints: [{type: not_null}]
        description: warning or info.
      - name: affected_count
        data_type: bigint
        description: How many rows, people or months.
      - name: affected_dollars
        data_type: double
        description: The payments that it touches.
      - name: share_of_rows
        data_type: double
        description: Their share of the rows, from 0 to 1.
      - name: share_of_dollars
        data_type: double
        description: Their share of the payments, from 0 to 1.
      - name: description
        data_type: string
        constraints: [{type: not_null}]
        description: What was found.
      - name: effect
        data_type: string
        description: What it does to the results.
      - name: remedy
        data_type: string
        description: What to do about it.
      - name: affected_episodes
        data_type: bigint
        description: For a guess of the feed rules, the episodes of the people whose rows it changed.

  - name: rejected_rows
    description: One row per input row that was faulty and left out.
    columns:
      - name: table_name
        data_type: string
        constraints: [{type: not_null}]
        description: The input table.
      - name: row_key
        data_type: string
        description: >-
          The row: data source, claim and line; person and start date; a reference table's key; or
          a file and line.
      - name: reason
        data_type: string
        constraints: [{type: not_null}]
        description: What is wrong with it.

  - name: cancelled_rows
    description: >-
      One row per sound input row that was left out by a feed rule, or because it is repeated.
    data_tests:
      - episode_measures.has_sound_rows:
          name: cancelled_rows_has_sound_rows
          arguments:
            mart: cancelled_rows
            references:
              reason: feed_actions.action
    columns:
      - name: table_name
        data_type: string
        constraints: [{type: not_null}]
        description: The input table.
      - name: row_key
        data_type: string
        description: >-
          The row: data source, claim and line; person and start date; a reference table's key; or
          a file and line.
      - name: reason
        data_type: string
        constraints: [{type: not_null}]
        description: What was done, as the seed feed_actions names it.
      - name: rule
        data_type: string
        description: The feed rule that removed it.
      - name: replaced_by
        data_type: string
        description: The row that repeats, cancels or replaces it, with its version and file.
      - name: person_id
        data_type: string
        description: Whose row it is.
      - name: service_date
        data_type: date
        description: Its service date, or a span's start.
      - name: file_name
        data_type: string
        description: The file that it came in.
      - name: payment
        data_type: double
        description: Its payment when it was removed.
      - name: guess
        data_type: string
        description: >-
          The guess that removed it, as the var feed_guesses names it; null where the rows said so.

  - name: row_counts
    description: One row per input table. Rows in equal rows used, rejected and cancelled together.
    data_tests:
      - episode_measures.has_sound_rows:
          name: row_counts_has_sound_rows
          arguments:
            mart: row_counts
            key: [table_name]
    columns:
      - name: table_name
        data_type: string
        constraints: [{type: not_null}]
        description: The input table.
      - name: rows_in
        data_type: bigint
        constraints: [{type: not_null}]
        description: Rows that were given.
      - name: rows_used
        data_type: bigint
        constraints: [{type: not_null}]
        description: Rows that the measures can see.
      - name: rows_rejected
        data_type: bigint
        constraints: [{type: not_null}]
        description: Rows in rejected_rows.
      - name: rows_cancelled
        data_type: bigint
        constraints: [{type: not_null}]
        description: Rows in cancelled_rows.

  - name: dollar_counts
    description: >-
      One row per claims table and step from the files to the final lines. The first step is what
      was delivered and the last what is left; each step between is a change, and the first and
      those between add up to the last.
    data_tests:
      - episode_measures.has_sound_rows:
          name: dollar_counts_has_sound_rows
          arguments:
            mart: dollar_counts
            key: [table_name, step]
    columns:
      - name: table_name
        data_type: string
        constraints: [{type: not_null}]
        description: medical_claim or pharmacy_claim.
      - name: step
        data_type: integer
        constraints: [{type: not_null}]
        description: Its place in the order. Steps that did nothing have no row.
      - name: action
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          Its name: delivered, what a rule did, or final.
      - name: rule
        data_type: string
        description: The feed rule.
      - name: description
        data_type: string
        constraints: [{type: not_null}]
        description: The step in words.
      - name: rows
        data_type: bigint
        constraints: [{type: not_null}]
        description: Rows, or the change in their number.
      - name: payments
        data_type: double
        constraints: [{type: not_null}]
        description: Payments, as the var payment_basis names them, or the change in them.
      - name: is_total
        data_type: boolean
        constraints: [{type: not_null}]
        description: True for the first and the last step.

  - name: enrolled_people
    description: >-
      One row per person with a usable row of eligibility, in a measure or not. It tells a member who
      is no candidate from a wrong id.
    data_tests:
      - episode_measures.has_sound_rows:
          name: enrolled_people_has_sound_rows
          arguments:
            mart: enrolled_people
            key: [person_id]
    columns:
      - name: person_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'person_id') }}"
      - name: death_date
        data_type: date
        description: The day of death, on which coverage ends (F12).
      - name: death_claim_id
        data_type: string
        description: The stay whose discharge status 20 gives that day; null when eligibility does.

  - name: run_settings
    description: >-
      One row per setting of this build: the database's format version, the product's version, the
      period and the vars.
    data_tests:
      - episode_measures.has_sound_rows:
          name: run_settings_has_sound_rows
          arguments:
            mart: run_settings
            key: [name]
    columns:
      - name: name
        data_type: string
        constraints: [{type: not_null}]
        description: The setting.
      - name: value
        data_type: string
        description: Its value, with defaults worked out.

  - name: departures
    description: >-
      One row per departure from the four texts, and per reading that settles a silence, slip or
      contradiction in them and can move a number.
    data_tests:
      - episode_measures.has_sound_rows:
          name: departures_has_sound_rows
          arguments:
            mart: departures
            key: [departure_id]
    columns:
      - name: departure_id
        data_type: string
        constraints: [{type: not_null}]
        description: Its name. The var departures takes those of kind departure.
      - name: kind
        data_type: string
        constraints: [{type: not_null}]
        description: departure, which has a switch, or reading, which has none.
      - name: sort_order
        data_type: integer
        constraints: [{type: not_null}]
        description: Its place in the list.
      - name: measures
        data_type: string
        constraints: [{type: not_null}]
        description: The measures that it touches, separated by spaces.
      - name: rule
        data_type: string
        constraints: [{type: not_null}]
        description: Our rules' ids.
      - name: title
        data_type: string
        constraints: [{type: not_null}]
        description: It, in a few words.
      - name: section
        data_type: string
        constraints: [{type: not_null}]
        description: The text's section or table.
      - name: text_says
        data_type: string
        constraints: [{type: not_null}]
        description: What the text says.
      - name: we_do
        data_type: string
        constraints: [{type: not_null}]
        description: What we do when it is in force.
      - name: why
        data_type: string
        constraints: [{type: not_null}]
        description: The reason.
      - name: is_in_force
        data_type: boolean
        constraints: [{type: not_null}]
        description: Whether this build follows it.
