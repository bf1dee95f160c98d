-- Section 8: the sample report's table (S1 to S3).
select
    measure_id,
    stratum,
    provider_id,
    comparison_group,
    episodes,
    {%- for quantity in ['observed', 'expected', 'oe'] %}
    {{ quantity }}_mean,
    {{ quantity }}_min,
    {{ quantity }}_median,
    {{ quantity }}_max,
    {%- endfor %}
    {{ ratio('observed_mean', 'expected_mean') }} as oe_ratio_of_sums,
    share_oe_ge_2,
    share_oe_ge_2_5
from {{ ref('episode_measures', 'int_providers__statistics') }}
