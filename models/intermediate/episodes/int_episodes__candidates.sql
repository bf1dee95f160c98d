{{ config(enabled=is_enabled(), materialized='view') }}

{{ stack_measures('candidates', [
    'episode_id', 'person_id', 'trigger_date', 'window_start', 'window_end', 'age',
    'stratum', 'anchor_stay_id', 'site', 'trigger_code',
]) }}
