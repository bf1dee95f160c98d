{{ config(enabled=is_enabled('asthma_ed')) }}

select * from {{ ref('episode_measures', 'int_asthma_ed__rates') }}
