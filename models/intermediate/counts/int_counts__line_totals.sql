{{ config(enabled=is_enabled()) }}

with reviewed as (
    select * from {{ ref('episode_measures', 'int_feed__final_lines') }}
    where is_reviewed
)

select * from {{ ref('episode_measures', 'int_feed__plain_totals') }}
union all
{{ line_totals('reviewed') }}
