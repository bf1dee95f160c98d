{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- D2: care that becomes a stay. A chain takes in an emergency or observation line of the day
-- before, and an operation of its own stratum 1 to 3 days before. A stay that is triggered by a
-- diagnosis, or follows another facility's operation, is a complication and takes in no operation.
with near as (
    select
        chains.measure_id,
        chains.person_id,
        chains.chain,
        lines.line_id,
        lines.service_date,
        (lines.is_emergency or lines.is_observation) and lines.service_date = chains.chain_start - 1
            as is_visit,
        lines.is_procedure and lines.stratum = chains.stratum and not chains.is_by_diagnosis
            as is_operation,
        coalesce(not lines.is_professional and lines.facility_id != chains.first_facility_id, false)
            as is_elsewhere
    from {{ ref('episode_measures', 'int_defined__triggered_chains') }} as chains
    inner join {{ ref('episode_measures', 'int_defined__trigger_lines') }} as lines
        on chains.measure_id = lines.measure_id
        and chains.person_id = lines.person_id
        and lines.service_date between chains.chain_start - 3 and chains.chain_start - 1
    where not exists (
        select 1 from {{ ref('episode_measures', 'int_defined__chains') }} as others
        where
            others.person_id = lines.person_id
            and lines.service_date between others.chain_start and others.chain_end
    )
),

judged as (
    select
        *,
        {{ any_true() }}(is_operation and is_elsewhere)
            over (partition by measure_id, person_id, chain) as is_complication
    from near
)

select
    measure_id,
    person_id,
    line_id,
    service_date,
    min(chain) as chain
from judged
where is_visit or (is_operation and not is_complication)
group by measure_id, person_id, line_id, service_date
