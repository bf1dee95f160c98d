{{ config(enabled=is_enabled()) }}

select * from {{ ref('episode_measures', 'int_spending__post_acute') }}
