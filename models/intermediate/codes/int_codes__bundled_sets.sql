{{ config(materialized='view') }}

{% for measure in ['shared', 'asthma_ed'] + cost_measures() %}
{% if not loop.first %}union all{% endif %}
select
    measure_id,
    code_set,
    code_system,
    code,
    is_exception,
    source_table,
    last_year
from {{ ref('episode_measures', 'code_sets_' ~ measure) }}
{% endfor %}
