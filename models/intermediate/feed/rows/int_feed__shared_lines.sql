{{ config(enabled=is_enabled()) }}

-- The claim lines that have several rows. Four of the rules look only at these.
select line_key
from {{ ref('episode_measures', 'int_feed__rows') }}
where left_out_reason is null
group by line_key
having count(*) > 1
