macros:
  - name: get_assert_columns_equivalent
    description: dbt's check of a contract, once the YAML's types and reserved names are the engine's.

  - name: before_model
    description: >-
      A hook that has PostgreSQL join by hash where it can: every model reads whole tables, and a
      nested loop chosen on a low estimate takes quadratic time. So does a subquery that is too
      large to be hashed within work_mem; a model that has one may use more memory.

  - name: after_model
    description: >-
      A hook that has PostgreSQL analyze a table, since the next model's plan needs that before
      autovacuum comes.

  - name: materialization_python_table_postgres
    description: A Python model's table on PostgreSQL, through the plugin dbt_episode_measures.
