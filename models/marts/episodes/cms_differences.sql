{{ config(enabled=is_enabled()) }}

select
    sort_order,
    difference
from {{ ref('episode_measures', 'bundle_differences') }}
