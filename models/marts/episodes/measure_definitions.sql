{{ config(enabled=is_enabled()) }}

-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select * from {{ ref('episode_measures', 'int_episodes__measures') }}
