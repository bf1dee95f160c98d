-- depends_on: {{ ref('episode_measures', 'int_claims__settings') }}
select * from {{ ref('episode_measures', 'int_quality__row_counts') }}
