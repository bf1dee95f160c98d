{%- for mart, key in {
    'episode_candidates': 'episode_id',
    'episode_exclusions': 'episode_id, reason',
    'episode_attributions': 'episode_id, provider_id',
    'episode_hccs': 'episode_id, hcc',
    'standard_prices': 'price_method, price_key',
}.items() %}
{% if not loop.first %}union all{% endif %}
select
    '{{ mart }}' as mart,
    count(*) as copies
from {{ ref('episode_measures', mart) }}
group by {{ key }}
having count(*) > 1
{% endfor %}
