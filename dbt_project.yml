name: episode_measures
version: "0.1.0"
config-version: 2
profile: episode_measures
require-dbt-version: [">=1.11.0", "<2.0.0"]

model-paths: [models, python_models]
test-paths: [tests/dbt]
clean-targets: [target, dbt_packages]

flags:
  send_anonymous_usage_stats: false

vars:
  measurement_start: null  # first day of the measurement year; null: the latest full calendar year
  data_through: null  # last day that the claims are complete for; null: their latest date
  payment_basis: paid  # the amount that sets prices: paid or allowed
  price_facility_separately: false  # true gives facility and professional lines their own rates
  price_reference_year: null  # year that your price tables move to; null: the measurement year
  risk_model: auto  # source of expected costs: auto, published or fitted
  min_episodes: 20  # fewest episodes for a provider to be rated
  asthma_ed_diagnosis_positions: 2  # how many diagnoses count as "primary or secondary"
  max_rejected_share: 0.05  # the build stops when more of an input table's rows are rejected

  input_database: null  # database of the input tables; null: the target's
  input_schema: input  # schema of the input tables
  input_tables: {}  # other names for input tables, as {medical_claim: claim_lines}
  input_models: {}  # your own dbt models as inputs, as {medical_claim: my_claims_model}

models:
  episode_measures:
    +materialized: table
    +schema: episode_measures_intermediate
    staging:
      +materialized: view
      +schema: episode_measures_staging
    marts:
      +schema: episode_measures
      +access: public
      +contract:
        enforced: true

seeds:
  episode_measures:
    +schema: episode_measures_seeds
    # Recreated on every build, so that a seed may gain a column between releases.
    +full_refresh: true
