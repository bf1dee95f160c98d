macros:
  - name: row_serial
    description: >-
      A different number above 0 for each row of a table that is being made. It differs from run to
      run, so it decides nothing but between equal rows.
  - {name: default__row_serial, description: Its usual form., docs: {show: false}}
  - name: duckdb__row_serial
    description: >-
      Its form on DuckDB, where counting the rows would keep the query to one core. It is random, and
      about as unlikely to come twice as a `fast_key`.
    docs: {show: false}
  - {name: snowflake__row_serial, description: Its form on Snowflake., docs: {show: false}}
  - {name: spark__row_serial, description: Its form on Spark and Databricks., docs: {show: false}}

  - name: is_among
    description: >-
      Whether a value is in a short list, which is a query in brackets for a column `code`.
      Snowflake documents `in (select ...)` only in a where clause, but takes a scalar query
      anywhere.
  - {name: default__is_among, description: Its usual form., docs: {show: false}}
  - {name: snowflake__is_among, description: Its form on Snowflake., docs: {show: false}}
