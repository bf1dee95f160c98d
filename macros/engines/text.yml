macros:
  - name: quoted_text
    description: Text as a string literal.
  - &default {name: default__quoted_text, description: Its usual form., docs: {show: false}}
  - &spark {name: spark__quoted_text, description: Its form on Spark and Databricks., docs: {show: false}}
  - &snowflake {name: snowflake__quoted_text, description: Its form on Snowflake., docs: {show: false}}

  - name: matches_column
    description: Whether any part of a text matches the regular expression in a column.
  - {<<: *default, name: default__matches_column}
  - &postgres {name: postgres__matches_column, description: Its form on PostgreSQL., docs: {show: false}}
  - {<<: *snowflake, name: snowflake__matches_column}
  - {<<: *spark, name: spark__matches_column}

  - name: replace_pattern
    description: >-
      A text with every match of a regular expression replaced. Patterns hold no backslash, which
      engines escape differently.
  - {<<: *default, name: default__replace_pattern}
  - {<<: *snowflake, name: snowflake__replace_pattern}
  - {<<: *spark, name: spark__replace_pattern}

  - name: joined
    description: The parts that are not null, with a separator between them.
  - {<<: *default, name: default__joined}
  - {<<: *snowflake, name: snowflake__joined}

  - name: in_byte_order
    description: >-
      A text or its type, sorted by bytes as on the other engines. Inputs and seeds get it, and every
      column made from them inherits it, so ties break alike whatever the server's locale.
  - {<<: *default, name: default__in_byte_order}
  - {<<: *postgres, name: postgres__in_byte_order}

  - name: reserved_name
    description: A public column's name that Snowflake reserves, such as `rows`.

  - name: without_collation
    description: An input's text, less a collation such as en-ci, which Snowflake's pattern functions refuse.
