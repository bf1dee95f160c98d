{{ line_totals(ref('episode_measures', 'int_feed__plain_lines')) }}
