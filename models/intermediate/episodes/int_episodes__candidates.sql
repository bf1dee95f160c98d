{{ config(enabled=is_enabled(), materialized='view') }}

{{ stack_measures('candidates', {
    'episode_id': text_type(),
    'person_id': text_type(),
    'trigger_date': 'date',
    'window_start': 'date',
    'window_end': 'date',
    'lookback_start': 'date',
    'age': 'integer',
    'stratum': text_type(),
    'anchor_stay_id': fast_key_type(),
    'site': text_type(),
}) }}
