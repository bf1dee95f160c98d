{{ config(enabled=is_enabled('asthma_ed')) }}

-- Each rule that keeps a person out of a measure. A measure that they are in says so.
-- dbt show --select why_is_this_person_out --vars '{person_id: "ID"}' --limit 100 --output json
{%- set person_id = quoted(var('person_id', none)) %}

with candidates as (
    select * from {{ ref('episode_measures', 'episode_candidates') }}
    where person_id = {{ person_id }}
),

exclusions as (
    select * from {{ ref('episode_measures', 'episode_exclusions') }}
),

measures as (
    select * from {{ ref('episode_measures', 'measure_definitions') }}
),

months as (
    select
        month,
        reason,
        description
    from {{ ref('episode_measures', 'asthma_ed_exclusions') }}
    where person_id = {{ person_id }}
    union all
    select
        month,
        'included' as reason,
        'No exclusion applies.' as description
    from {{ ref('episode_measures', 'asthma_ed_child_months') }}
    where person_id = {{ person_id }}
)

select
    measures.measure_id,
    candidates.trigger_date as episode_or_month,
    case
        when coalesce(candidates.person_id, people.person_id) is null
            then 'unknown_person'
        when candidates.episode_id is null then 'not_a_candidate'
        else coalesce(exclusions.reason, 'included')
    end as reason,
    case
        when coalesce(candidates.person_id, people.person_id) is null
            then 'This id has no usable row of eligibility.'
        when candidates.episode_id is null then 'No claims under this id meet the inclusion step.'
        else coalesce(exclusions.description, 'No exclusion applies.')
    end as description,
    exclusions.evidence_date,
    exclusions.claim_id
from measures
left join {{ ref('episode_measures', 'enrolled_people') }} as people
    on people.person_id = {{ person_id }}
left join candidates on measures.measure_id = candidates.measure_id
left join exclusions on candidates.episode_id = exclusions.episode_id
union all
select
    'asthma_ed' as measure_id,
    month as episode_or_month,
    reason,
    description,
    null as evidence_date,
    null as claim_id
from months
order by measure_id, episode_or_month, reason
