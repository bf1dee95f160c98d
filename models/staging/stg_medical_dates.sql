{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Each medical line in its standard form, with its dates read and the reason if it is rejected.
with standard as (
    {{ read_claims('medical_claim') }}
),

days as (
    select
        standard.*,
        global_fees.hcpcs_code is not null as is_global_fee,
        {{ real_date('claim_line_start_date') }} as line_start,
        {{ real_date('claim_line_end_date') }} as line_end,
        {{ real_date('claim_start_date') }} as claim_start,
        {{ real_date('claim_end_date') }} as claim_end,
        {{ real_date('admission_date') }} as admitted_on,
        {{ real_date('discharge_date') }} as discharged_on
    from standard
    left join {{ ref('episode_measures', 'global_fees') }} as global_fees
        on standard.hcpcs_code = global_fees.hcpcs_code
),

dated as (
    select
        *,
        -- C4: a global fee is often dated from the first visit, so it takes its end.
        case
            when is_global_fee then coalesce(line_end, line_start, claim_end, claim_start)
            else coalesce(line_start, claim_start, line_end, claim_end)
        end as service_date,
        coalesce(claim_end, line_end) as end_date,
        -- A physician's claim can carry the dates of a stay that it is no part of.
        case when coalesce(claim_type != 'professional', true) then discharged_on end as stay_end
    from days
)

select
    *,
    -- C5: the version of ICD for a claim that names none.
    case when coalesce(end_date, stay_end, service_date) < date '2015-10-01' then '9' else '10' end
        as icd_version_by_date,
    case
        when unreadable_column is not null then 'unreadable_' || unreadable_column
        when person_id is null then 'missing_person_id'
        when claim_id is null then 'missing_claim_id'
        when service_date is null then 'missing_service_date'
        when coalesce(stay_end < coalesce(admitted_on, claim_start), end_date < claim_start)
            then 'ends_before_it_starts'
    end as rejection_reason
from dated
