{{ config(enabled=is_enabled('asthma_ed')) }}

with months as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__months') }}
    where exclusion_reason is null
),

strata as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__strata') }}
),

visits as (
    select
        person_id,
        {{ month_start('care_date') }} as visit_month,
        count(*) as ed_visits
    from {{ ref('episode_measures', 'int_asthma_ed__care_days') }}
    where has_emergency_visit
    group by person_id, {{ month_start('care_date') }}
),

-- E8: the plan is that of the month's first day; of several, the latest to start.
plans as (
    select
        months.person_id,
        months.month,
        strata.plan,
        row_number() over (
            partition by months.person_id, months.month
            order by strata.start_date desc, strata.plan asc
        ) as preference
    from months
    inner join strata
        on months.person_id = strata.person_id
        and months.month between strata.start_date and strata.end_date
),

-- The other strata: the span in force on the last day of the month before.
placed as (
    select
        months.person_id,
        months.month,
        months.age,
        months.qualified_date,
        strata.race_ethnicity,
        strata.urban_influence,
        strata.poverty_level,
        strata.insurance_type,
        strata.benefit_type,
        row_number() over (
            partition by months.person_id, months.month
            order by
                strata.start_date desc,
                strata.race_ethnicity asc,
                strata.urban_influence asc,
                strata.poverty_level asc,
                strata.insurance_type asc,
                strata.benefit_type asc
        ) as preference
    from months
    inner join strata
        on months.person_id = strata.person_id
        and months.month - 1 between strata.start_date and strata.end_date
)

select
    placed.person_id,
    placed.month,
    coalesce(visits.ed_visits, 0) as ed_visits,
    placed.qualified_date,
    placed.age,
    case
        when placed.age <= 4 then '2-4'
        when placed.age <= 11 then '5-11'
        when placed.age <= 18 then '12-18'
        else '19-21'
    end as age_group,
    placed.race_ethnicity,
    placed.urban_influence,
    placed.poverty_level,
    placed.insurance_type,
    placed.benefit_type,
    plans.plan
from placed
inner join plans
    on placed.person_id = plans.person_id and placed.month = plans.month and plans.preference = 1
left join visits on placed.person_id = visits.person_id and placed.month = visits.visit_month
where placed.preference = 1
