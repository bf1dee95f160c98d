macros:
  - name: days_between
    description: Whole days from one date to another, as an integer that can be added to a date.
  - &default {name: default__days_between, description: Its usual form., docs: {show: false}}
  - &spark {name: spark__days_between, description: Its form on Spark and Databricks., docs: {show: false}}

  - name: add_months
    description: Calendar months later; a day past the end of the new month becomes its last day.
  - {<<: *default, name: default__add_months}
  - {<<: *spark, name: spark__add_months}

  - name: month_start
    description: The first day of a date's month.
