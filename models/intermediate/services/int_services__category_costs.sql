{{ config(enabled=is_enabled(), materialized='view') }}

{% for category in service_categories() + ['total'] -%}
select
    measure_id,
    episode_id,
    stratum,
    '{{ category }}' as service_category,
    {{ category }}_cost as cost
from {{ ref('episode_measures', 'int_episodes__costs') }}
{% if not loop.last %}union all{% endif %}
{% endfor %}
