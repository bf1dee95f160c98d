{{ config(enabled=is_enabled()) }}

-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select
    measure_id,
    title,
    provider_kind,
    short_title,
    inclusion,
    false as is_defined,
    false as is_shipped,
    is_risk_by_stratum,
    is_clipped_to_window
from {{ ref('episode_measures', 'measures') }}
where measure_id in ({{ quoted_list(measures_built()) }})
union all
select
    measure_id,
    title,
    case when goes_to_physician then 'physician' else 'hospital' end as provider_kind,
    case when is_shipped then 'Bundles' else title end as short_title,
    'a paid stay or procedure with one of its trigger codes, which ends in the measurement year'
        as inclusion,
    true as is_defined,
    is_shipped,
    true as is_risk_by_stratum,
    false as is_clipped_to_window
from {{ ref('episode_measures', 'stg_episode_definition') }}
where is_built
