seeds:
  - name: feed_actions
    description: What the feed rules can do to rows, in words and in order.
    config:
      enabled: &turned_on "{{ var('episode_measures_enabled', true) | as_bool }}"
      column_types:
        action: string
        step: integer
        rule: string
        label: string
        sentence: string
        severity: string
        effect: string
        remedy: string
    columns:
      - name: action
        description: Its name, as a step of dollar_counts, a reason in cancelled_rows or a finding.
      - name: step
        description: Its place in dollar_counts. Blank where it moves no row and no dollar.
      - name: rule
        description: The rule that it follows.
      - name: label
        description: The rows that it acts on.
      - name: sentence
        description: What happened to them, as a finding says it.
      - name: severity
        description: warning or info. Blank where it removes rows, which is the finding cancelled_rows.
      - name: effect
        description: What it does to the results.
      - name: remedy
        description: What to do about it.

  - name: centre_specialties
    description: The specialties that mean an ambulatory surgical centre (F11).
    config:
      enabled: *turned_on
      column_types:
        pattern: string
        note: string
    columns:
      - name: pattern
        description: A regular expression for the specialty in lower case.
      - name: note
        description: What it matches.

  - name: feed_guesses
    description: The guesses of the feed rules (F0), in words.
    config:
      enabled: *turned_on
      column_types:
        guess: string
        rule: string
        description: string
        effect: string
        remedy: string
    columns:
      - name: guess
        description: Its name in the var feed_guesses.
      - name: rule
        description: The rule that it belongs to.
      - name: description
        description: What was seen, and what was guessed.
      - name: effect
        description: What it does to the results.
      - name: remedy
        description: What would make the guess needless.

  - name: pricing_modifiers
    description: The modifiers that change a line's price, in any position (P2).
    config:
      enabled: *turned_on
      column_types:
        modifier: string
        sort_order: integer
        meaning: string
    columns:
      - name: modifier
        description: The modifier.
      - name: sort_order
        description: A line with several is priced by the one that comes first here.
      - name: meaning
        description: What it says.

  - name: global_fees
    description: The fees for months of care, which are dated by their end (C4).
    config:
      enabled: *turned_on
      column_types:
        hcpcs_code: string
        meaning: string
    columns:
      - name: hcpcs_code
        description: The CPT code.
      - name: meaning
        description: What it pays for.

  - name: code_patterns
    description: The shared sets of CPT and HCPCS codes that no range can list.
    config:
      enabled: *turned_on
      column_types:
        code_set: string
        pattern: string
        note: string
    columns:
      - name: code_set
        description: The set.
      - name: pattern
        description: A regular expression for its codes.
      - name: note
        description: What it matches.
