{{ config(enabled=is_enabled()) }}

select * from {{ ref('episode_measures', 'int_defined__fingerprints') }}
