{{ config(enabled=is_enabled()) }}

select
    measure_id,
    episode_id,
    term,
    amount
from {{ ref('episode_measures', 'int_risk__terms') }}
