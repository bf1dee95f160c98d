select * from {{ ref('episode_measures', 'int_spending__settings') }}
