{{ config(enabled=is_enabled()) }}

-- What was delivered and what each step changed add up to the final lines, in rows and to the cent.
select table_name
from {{ ref('episode_measures', 'int_counts__dollar_counts') }}
group by table_name
having
    sum(case when action = 'final' then -1 else 1 end * row_count) != 0
    or abs(sum(case when action = 'final' then -1 else 1 end * payments)) > 0.005
