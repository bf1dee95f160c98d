models:
  - name: cost_distributions
    description: >-
      Section 9. One row per measure, stratum and service category, with raw cost per episode. An
      episode without the service counts as 0.
    data_tests:
      - episode_measures.has_sound_rows:
          name: cost_distributions_has_sound_rows
          arguments:
            mart: cost_distributions
            key: [measure_id, stratum, service_category]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: stratum
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'stratum') }}"
      - name: service_category
        data_type: string
        constraints: [{type: not_null}]
        description: One of the eleven categories; for pneumonia also chiropractic or physical_therapy; or total.
      - name: category_label
        data_type: string
        constraints: [{type: not_null}]
        description: The category in words.
      - name: sort_order
        data_type: integer
        constraints: [{type: not_null}]
        description: The category's place in reports; total is last.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes of the stratum.
      - name: episodes_with_use
        data_type: bigint
        constraints: [{type: not_null}]
        description: Those with any cost in the category.
      - name: total_cost
        data_type: double
        constraints: [{type: not_null}]
        description: The category's cost in all of them.
      - name: share_of_cost
        data_type: double
        description: Its share of the stratum's cost, from 0 to 1.
      - name: cost_mean
        data_type: double
        constraints: [{type: not_null}]
        description: Mean cost per episode.
      - name: cost_sd
        data_type: double
        description: Sample standard deviation. Null for one episode.
      - name: cost_variance
        data_type: double
        description: Sample variance. Null for one episode.
      - name: cost_min
        data_type: double
        constraints: [{type: not_null}]
        description: Lowest cost.
      - name: cost_p5
        data_type: double
        constraints: [{type: not_null}]
        description: 5th percentile.
      - name: cost_p25
        data_type: double
        constraints: [{type: not_null}]
        description: 25th percentile.
      - name: cost_median
        data_type: double
        constraints: [{type: not_null}]
        description: Median.
      - name: cost_p75
        data_type: double
        constraints: [{type: not_null}]
        description: 75th percentile.
      - name: cost_p90
        data_type: double
        constraints: [{type: not_null}]
        description: 90th percentile.
      - name: cost_p95
        data_type: double
        constraints: [{type: not_null}]
        description: 95th percentile.
      - name: cost_p99
        data_type: double
        constraints: [{type: not_null}]
        description: 99th percentile.
      - name: cost_max
        data_type: double
        constraints: [{type: not_null}]
        description: Highest cost.

  - name: top_codes
    description: >-
      Section 9. The top 20 of each list, by count and by raw cost. A list is a measure, related
      or not, a service category and a code type.
    data_tests:
      - episode_measures.has_sound_rows:
          name: top_codes_has_sound_rows
          arguments:
            mart: top_codes
            key: [measure_id, is_related, service_category, code_type, ranked_by, code_rank]
    columns:
      - name: measure_id
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'measure_id') }}"
      - name: is_related
        data_type: boolean
        constraints: [{type: not_null}]
        description: >-
          True for events that count in the episodes; false for the other events of their windows.
      - name: service_category
        data_type: string
        constraints: [{type: not_null}]
        description: "{{ doc('episode_measures', 'service_category') }}"
      - name: category_label
        data_type: string
        constraints: [{type: not_null}]
        description: The category in words.
      - name: sort_order
        data_type: integer
        constraints: [{type: not_null}]
        description: The category's place in reports.
      - name: code_type
        data_type: string
        constraints: [{type: not_null}]
        description: >-
          hcpcs; revenue, for facility lines with no procedure code; drg and principal_diagnosis,
          for stays; generic_name and therapeutic_class, for fills.
      - name: ranked_by
        data_type: string
        constraints: [{type: not_null}]
        description: count or cost.
      - name: code_rank
        data_type: integer
        constraints: [{type: not_null}]
        description: 1 to 20. Ties go to the other measure of size, then to the lower code.
      - name: code_system
        data_type: string
        description: The DRG or ICD version, for those codes.
      - name: code
        data_type: string
        constraints: [{type: not_null}]
        description: The code or name; unknown where the claims give none.
      - name: title
        data_type: string
        description: >-
          An MS-DRG's title, the title of a diagnosis's category, or our model-labelled name for a
          procedure or revenue code's family.
      - name: betos_code
        data_type: string
        description: BETOS code of a procedure code.
      - name: events
        data_type: bigint
        constraints: [{type: not_null}]
        description: Lines, stays or fills. This is the count that is ranked.
      - name: episodes
        data_type: bigint
        constraints: [{type: not_null}]
        description: Episodes with at least one.
      - name: total_cost
        data_type: double
        constraints: [{type: not_null}]
        description: Their standard cost.
      - name: share_of_events
        data_type: double
        constraints: [{type: not_null}]
        description: Their share of the category's related (or unrelated) events, from 0 to 1.
      - name: share_of_cost
        data_type: double
        description: Their share of its cost.
