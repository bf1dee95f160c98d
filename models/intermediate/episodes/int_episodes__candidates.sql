{{ config(materialized='view') }}

{{ stack_measures('candidates', {
    'episode_id': 'string',
    'person_id': 'string',
    'trigger_date': 'date',
    'window_start': 'date',
    'window_end': 'date',
    'lookback_start': 'date',
    'age': 'integer',
    'stratum': 'string',
}) }}
