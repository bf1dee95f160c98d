{{ config(enabled=is_enabled()) }}

-- Rehabilitation, long-term and psychiatric hospitals bill as acute ones do (D2), and a planned
-- stay looks like any readmission (D8). Each stay gets the reason for which it is one of these.
with stays as (
    select
        found.*,
        upper(providers.specialty) as specialty
    from {{ ref('episode_measures', 'int_care__stays') }} as found
    left join {{ ref('episode_measures', 'stg_provider') }} as providers
        on found.facility_id = providers.npi and providers.left_out_reason is null
),

facts as (
    {%- for field in ['facility_ccn', 'specialty', 'admit_type_code'] %}
    {% if not loop.first %}union all{% endif %}
    select
        stay_id,
        '{{ field }}' as field,
        {{ field }} as fact
    from stays
    {%- endfor %}
),

marked_facts as (
    select
        known.*,
        marks.mark,
        marks.reason
    from (
        select distinct
            field,
            fact
        from facts
    ) as known
    inner join {{ ref('episode_measures', 'stay_marks') }} as marks
        on known.field = marks.field and {{ matches_column('known.fact', 'marks.pattern') }}
),

marked as (
    select
        facts.stay_id,
        min(case when marked_facts.mark = 'post_acute' then marked_facts.reason end) as post_acute,
        min(case when marked_facts.mark = 'psychiatric' then marked_facts.reason end)
            as psychiatric,
        min(case when marked_facts.mark = 'elective' then marked_facts.reason end) as elective
    from facts
    inner join marked_facts on facts.field = marked_facts.field and facts.fact = marked_facts.fact
    group by facts.stay_id
),

-- A discharge to such a hospital marks only the first stay after it.
followers as (
    select
        stays.stay_id,
        earlier.discharge_status,
        row_number() over (
            partition by earlier.stay_id
            order by stays.admission_date, stays.discharge_date, stays.facility_id nulls last
        ) as place
    from stays as earlier
    inner join stays
        on earlier.person_id = stays.person_id
        and earlier.stay_id != stays.stay_id
        and {{ days_between('earlier.discharge_date', 'stays.admission_date') }} between 0 and 1
    where earlier.discharge_status in {{ shared_codes('post_acute', 'discharge_status') }}
),

sent_on as (
    select
        stay_id,
        min(discharge_status) as earlier_status
    from followers
    where place = 1
    group by stay_id
),

diagnoses as (
    select
        code_system,
        code,
        max(code_set) as code_set
    from {{ ref('episode_measures', 'int_codes__matches') }}
    where measure_id = 'shared' and code_set in ('planned_treatment', 'complication_of_care')
    group by code_system, code
)

select
    stays.*,
    coalesce(marked.post_acute, case
        when stays.has_rehabilitation then 'it has a revenue code for rehabilitation'
        when
            stays.drg_code_type = 'ms-drg'
            and {{ is_in_set('stays.drg_code', 'post_acute', 'ms-drg') }}
            then 'its DRG is for rehabilitation'
        else 'it follows a discharge with status ' || sent_on.earlier_status
    end) as post_acute_reason,
    marked.psychiatric as psychiatric_reason,
    case
        when diagnoses.code_set = 'planned_treatment' then 'it was for chemotherapy or radiation'
        when diagnoses.code_set is null then marked.elective
    end as planned_reason,
    coalesce({{ is_in_set('stays.discharge_status', 'transfer', 'discharge_status') }}, false)
        as ends_in_transfer
from stays
left join marked on stays.stay_id = marked.stay_id
left join sent_on on stays.stay_id = sent_on.stay_id
left join diagnoses
    on stays.diagnosis_code_type = diagnoses.code_system
    and stays.principal_diagnosis = diagnoses.code
