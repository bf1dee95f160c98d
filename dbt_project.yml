name: episode_measures
version: "0.4.0"
config-version: 2
profile: episode_measures
require-dbt-version: [">=1.11.0", "<2.0.0"]

model-paths: [models, python_models]
test-paths: [tests/dbt]
# A package's overview page would replace its host's, so ours is read only under our own profile.
docs-paths: [models, seeds, "{{ 'docs/dbt' if target.profile_name == 'episode_measures' else 'macros' }}"]
clean-targets: [target, dbt_packages]

flags:
  send_anonymous_usage_stats: false

vars:
  measures: null  # the measures to build, as [asthma, bundles]; null: the published four, and your own
  measurement_start: null  # first day of the measurement year; null: the latest full calendar year
  data_through: null  # last day that the claims are complete for; null: their latest date
  departures: all  # our departures from the texts: all, none (the measures as printed) or a list
  feed_guesses: null  # all, none or a list; null: all, but none for Medicare's files
  payment_basis: paid  # the amount that sets prices: paid or allowed
  price_facility_separately: false  # true gives facility and professional lines their own rates
  price_reference_year: null  # year that your price tables move to; null: the measurement year
  stay_price: case  # how episodes by definition price a stay: case or per_diem
  risk_model: auto  # source of expected costs: auto, published or fitted
  min_episodes: 20  # fewest episodes for a provider to be rated
  asthma_ed_diagnosis_positions: 2  # how many diagnoses count as "primary or secondary"
  max_rejected_share: 0.05  # the build stops when more of an input table's rows are rejected

  input_database: null  # database of the input tables; null: the target's
  input_schema: input  # schema of the input tables
  input_tables: {}  # other names for input tables, as {medical_claim: claim_lines}
  input_models: {}  # your own dbt models as inputs, as {medical_claim: my_claims_model}
  input_ignored: []  # optional input tables to leave alone, as [drug]
  input_is_fixed: false  # true skips the cleaning of columns that are clean when the build starts
  episode_measures_enabled: true  # false turns the whole package off

models:
  episode_measures:
    +tags: episode_measures
    +materialized: table
    +file_format: "{{ 'parquet' if target.type == 'spark' else 'delta' }}"
    +schema: episode_measures_intermediate
    +docs: {node_color: "#0072b2"}
    +pre-hook: "{{ episode_measures.before_model() }}"
    +post-hook: "{{ episode_measures.after_model() }}"
    staging:
      +docs: {node_color: "#56b4e9"}
      +materialized: view
      +schema: episode_measures_staging
    intermediate:
      asthma: {+tags: asthma, +docs: &measure {node_color: "#d55e00"}}
      pneumonia: {+tags: pneumonia, +docs: *measure}
      colonoscopy: {+tags: colonoscopy, +docs: *measure}
      asthma_ed: {+tags: asthma_ed, +docs: *measure}
    # How Databricks runs the Python models.
    int_risk__fits: &python_model
      +submission_method: "{{ {'databricks': 'serverless_cluster', 'duckdb': 'local'}.get(target.type, 'all_purpose_cluster') }}"
      +pre-hook: "{{ episode_measures.prepare_python_job() }}"
      +post-hook: "{{ episode_measures.finish_python_job() }}"
    int_risk__pooled_fits: *python_model
    int_providers__statistics: *python_model
    int_defined__overlaps: *python_model
    int_asthma_ed__poisson_limits: {<<: *python_model, +tags: asthma_ed}
    marts:
      +docs: {node_color: "#7b3294"}
      +schema: episode_measures
      +access: public
      +persist_docs:
        relation: true
        columns: "{{ (target.type != 'spark') | as_bool }}"  # Parquet tables there take none
      +contract:
        enforced: true
      asthma_ed: {+tags: asthma_ed}

seeds:
  episode_measures:
    +tags: episode_measures
    +schema: episode_measures_seeds
    +docs: {node_color: "#777777"}
    # Recreated on every build, so that a seed may gain a column between releases.
    +full_refresh: true
    +file_format: "{{ 'parquet' if target.type == 'spark' else 'delta' }}"

data_tests:
  episode_measures:
    +tags: episode_measures

# They check the rules and not a plan's data, and some of their fixtures are DuckDB's SQL.
unit_tests:
  episode_measures:
    +enabled: "{{ (target.type == 'duckdb') | as_bool }}"
