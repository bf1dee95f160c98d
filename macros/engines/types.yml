macros:
  - name: double_type
    description: The name of the 64-bit floating-point type.
  - &default {name: default__double_type, description: Its usual form., docs: {show: false}}
  - &postgres {name: postgres__double_type, description: Its form on PostgreSQL., docs: {show: false}}

  - name: engine_type
    description: The engine's name for a type of our YAML files, which say `string` and `double`.

  - name: try_decimal
    description: >-
      A number, or text that spells one, as decimal(18, 4); null if it is none or too large.
  - {<<: *default, name: default__try_decimal}
  - {<<: *postgres, name: postgres__try_decimal}
  - &snowflake {name: snowflake__try_decimal, description: Its form on Snowflake., docs: {show: false}}

  - name: try_date
    description: Text of the form 2024-02-29 as a date; null if there is no such day.
  - {<<: *default, name: default__try_date}
  - {<<: *postgres, name: postgres__try_date}

  - name: rounded
    description: A double, rounded to that many decimals.
  - {<<: *default, name: default__rounded}
  - {<<: *postgres, name: postgres__rounded}

  - name: fast_key
    description: >-
      A fast 64-bit key, which tells (a, null) from (null, a).
      Engines give different values, so it never orders rows or reaches a mart.
  - {<<: *default, name: default__fast_key}
  - {name: spark__fast_key, description: Its form on Spark and Databricks., docs: {show: false}}
  - {<<: *postgres, name: postgres__fast_key}

  - name: fast_key_type
    description: The type of fast_key.
  - {<<: *default, name: default__fast_key_type}
  - &duckdb {name: duckdb__fast_key_type, description: Its form on DuckDB., docs: {show: false}}
  - {<<: *snowflake, name: snowflake__fast_key_type}
