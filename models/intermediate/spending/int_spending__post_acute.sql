{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What each nursing home, rehabilitation hospital and home health agency was paid in a measure.
with billed as (
    select
        measure_id,
        care_setting,
        billed_by,
        count(distinct episode_id) as episodes,
        {{ exact_sum('paid_cost') }} as paid_total,
        {{ exact_sum('standard_cost') }} as standard_total
    from {{ ref('episode_measures', 'int_episodes__window_events') }}
    where is_related and care_setting in ('skilled_nursing', 'rehabilitation', 'home_health')
    group by measure_id, care_setting, billed_by
),

providers as (
    select * from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null
)

select
    billed.measure_id,
    billed.care_setting,
    billed.billed_by,
    providers.name as billed_by_name,
    billed.episodes,
    billed.paid_total,
    billed.paid_total / billed.episodes as paid_mean,
    billed.standard_total / billed.episodes as standard_mean
from billed
left join providers on billed.billed_by = providers.npi
