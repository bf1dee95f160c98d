{{ config(enabled=is_enabled()) }}

-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select
    person_id,
    death_date,
    death_claim_id
from {{ ref('episode_measures', 'int_care__members') }}
