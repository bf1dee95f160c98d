select * from {{ ref('episode_measures', 'int_feed__plain_totals') }}
union all
{{ line_totals(ref('episode_measures', 'int_feed__reviewed_lines')) }}
