{%- for table in ['medical_claim', 'pharmacy_claim'] %}
{% if not loop.first %}union all{% endif %}
select
    '{{ table }}' as table_name,
    status,
    has_placeholder,
    ignored_column,
    count(*) as row_count,
    sum(delivered_payment) as delivered_payment,
    sum({{ payment() }}) as payment
from {{ ref('episode_measures', 'stg_' ~ table) }}
group by status, has_placeholder, ignored_column
{%- endfor %}
