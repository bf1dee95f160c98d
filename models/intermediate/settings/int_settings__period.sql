{{ config(enabled=is_enabled()) }}

{{ measurement_start_of(ref('episode_measures', 'int_counts__line_totals')) }}
