models:
  - name: asthma_ed_child_months
    description: >-
      One row per child with persistent asthma and month in which they are eligible. This is the
      denominator.
    data_tests:
      - episode_measures.has_sound_rows:
          name: asthma_ed_child_months_has_sound_rows
          arguments:
            mart: asthma_ed_child_months
            key: [person_id, month]
            values:
              age_group: ['2-4', '5-11', '12-18', '19-21']
            references:
              person_id: enrolled_people.person_id
    columns:
      - name: person_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'person_id') }}"
      - name: month
        data_type: date
        constraints: [{type: not_null}]
        description: First day of the reporting month.
      - name: ed_visits
        data_type: bigint
        constraints: [{type: not_null}]
        description: Days of the month with an emergency visit for asthma.
      - name: qualified_date
        data_type: date
        constraints: [{type: not_null}]
        description: The day on which the child first met the criteria for persistent asthma.
      - name: age
        data_type: integer
        constraints: [{type: not_null}]
        description: Age on the last day of the month before.
      - name: age_group
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'age_group') }}"
      - name: race_ethnicity
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'race_ethnicity') }}"
      - name: urban_influence
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'urban_influence') }}"
      - name: poverty_level
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'poverty_level') }}"
      - name: insurance_type
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'insurance_type') }}"
      - name: benefit_type
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'benefit_type') }}"
      - name: plan
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'plan') }}"

  - name: asthma_ed_exclusions
    description: >-
      One row per child with any care for asthma or bronchitis and month in which they are not
      eligible.
    data_tests:
      - episode_measures.has_sound_rows:
          name: asthma_ed_exclusions_has_sound_rows
          arguments:
            mart: asthma_ed_exclusions
            key: [person_id, month]
    columns:
      - name: person_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'person_id') }}"
      - name: month
        data_type: date
        constraints: [{type: not_null}]
        description: First day of the reporting month.
      - name: reason
        data_type: string
        constraints: [{type: not_null}]
        description: The first rule that the month fails.
      - name: description
        data_type: string
        constraints: [{type: not_null}]
        description: The rule in words.

  - name: asthma_ed_rates
    description: >-
      One row per breakdown and stratum, with emergency visits per 100 child-years. A stratum
      column is null where the breakdown does not use it.
    data_tests:
      - episode_measures.has_sound_rows:
          name: asthma_ed_rates_has_sound_rows
          arguments:
            mart: asthma_ed_rates
            key: [breakdown, stratum]
    columns:
      - name: breakdown
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          overall, month, age, race_ethnicity, urban_influence, poverty, insurance, benefit_type,
          race_within_age, race_within_age_by_urban_influence, race_within_age_by_poverty,
          insurance_within_race or benefit_type_within_race.
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: The stratum's values, joined by slashes; all for overall.
      - name: month
        data_type: date
        description: First day of the month, in the breakdown month.
      - name: age_group
        data_type: string
        description: "{{ doc('episode_measures', 'age_group') }}"
      - name: race_ethnicity
        data_type: string
        description: "{{ doc('episode_measures', 'race_ethnicity') }}"
      - name: urban_influence
        data_type: string
        description: "{{ doc('episode_measures', 'urban_influence') }}"
      - name: poverty_level
        data_type: string
        description: "{{ doc('episode_measures', 'poverty_level') }}"
      - name: insurance_type
        data_type: string
        description: "{{ doc('episode_measures', 'insurance_type') }}"
      - name: benefit_type
        data_type: string
        description: "{{ doc('episode_measures', 'benefit_type') }}"
      - name: plan
        data_type: string
        description: "{{ doc('episode_measures', 'plan') }}"
      - name: children
        data_type: bigint
        constraints: [{type: not_null}]
        description: Children with at least one month in the stratum.
      - name: child_months
        data_type: bigint
        constraints: [{type: not_null}]
        description: The denominator.
      - name: ed_visits
        data_type: bigint
        constraints: [{type: not_null}]
        description: The numerator.
      - name: rate
        data_type: double
        description: Visits per 1,200 child-months. Null when suppressed or without child-months.
      - name: rate_low
        data_type: double
        description: Lower 95% limit, allowing for visits that cluster in children.
      - name: rate_high
        data_type: double
        description: Upper 95% limit, allowing for visits that cluster in children.
      - name: poisson_low
        data_type: double
        description: Lower exact Poisson 95% limit.
      - name: poisson_high
        data_type: double
        description: Upper exact Poisson 95% limit.
      - name: is_suppressed
        data_type: boolean
        constraints: [{type: not_null}]
        description: >-
          Under 40 child-months in any month, or under 1,000 in the year. Never true for overall.
