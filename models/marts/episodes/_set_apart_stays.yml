models:
  - name: set_apart_stays
    description: >-
      One row per stay that episodes by definition take for post-acute, psychiatric or planned, with
      the reason.
    data_tests:
      - episode_measures.has_sound_rows:
          name: set_apart_stays_has_sound_rows
          arguments:
            mart: set_apart_stays
            key: [person_id, facility_id, admission_date]
    columns:
      - name: person_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'person_id') }}"
      - name: data_source
        data_type: string
        description: The source of its first claim.
      - name: claim_id
        data_type: string
        constraints: [{type: not_null}]
        description: Its first claim.
      - name: facility_id
        data_type: string
        description: The hospital.
      - name: admission_date
        data_type: date
        constraints: [{type: not_null}]
        description: Its first day.
      - name: discharge_date
        data_type: date
        constraints: [{type: not_null}]
        description: Its last day.
      - name: post_acute_reason
        data_type: string
        description: Why it is post-acute. Such a stay starts no episode, and is priced by the day.
      - name: psychiatric_reason
        data_type: string
        description: Why it is psychiatric. Such a stay is a readmission only after another.
      - name: planned_reason
        data_type: string
        description: Why it is planned. Such a stay is no readmission.
