macros:
  - name: load_agate_table
    description: dbt's reading of a seed, once the YAML's type names are PostgreSQL's.

  - name: load_csv_rows
    description: >-
      Loads a seed's rows. The warehouses get them as JSON, which is many times faster than
      dbt's inserts; dbt-spark would also write nulls as the text None, and not escape quotes.
  - {name: default__load_seed, description: Its usual form., docs: {show: false}}
  - {name: postgres__load_seed, description: Its form on PostgreSQL., docs: {show: false}}
  - {name: snowflake__load_seed, description: Its form on Snowflake., docs: {show: false}}
  - {name: spark__load_seed, description: Its form on Spark and Databricks., docs: {show: false}}
