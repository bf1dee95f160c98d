macros:
  - name: require_supported_engine
    description: Stops on any other adapter, with the names of the supported ones.

  - name: require_python_models
    description: Stops at the first model, where the Python models would fail near the last.

  - name: prepare_python_job
    description: >-
      A hook that moves a Python model's packages into the environment of a serverless Databricks
      job, which takes no cluster libraries. As configs, dbt 1.11 would call these keys deprecated.
      Snowpark stages the rows that a model returns in the session's schema. A session has none if
      the profile's schema does not exist, and is then lent ours.

  - name: finish_python_job
    description: A hook that takes our schema back from a Snowflake session, which the host's models use too.

  - name: session_schema
    description: The schema that a Snowflake session uses, in lower case; empty if it has none.
