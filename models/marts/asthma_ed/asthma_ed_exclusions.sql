{{ config(enabled=is_enabled('asthma_ed')) }}

with months as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__months') }}
    where exclusion_reason is not null
),

reasons as (
    select * from {{ ref('episode_measures', 'exclusion_reasons') }}
    where measure_id = 'asthma_ed'
)

select
    months.person_id,
    months.month,
    months.exclusion_reason as reason,
    reasons.description
from months
left join reasons on months.exclusion_reason = reasons.reason
