{{ config(enabled=is_enabled()) }}

-- R4: the published equation's HCCs are included and the rest tested, unless hcc_group differs.
with equations as (
    select * from {{ ref('episode_measures', 'published_equations') }}
),

measures as (
    select * from {{ ref('episode_measures', 'int_episodes__measures') }}
),

labels as (
    select * from {{ ref('episode_measures', 'hcc_labels') }}
),

given as (
    select * from {{ ref('episode_measures', 'stg_hcc_group') }}
    where left_out_reason is null
),

own_conditions as (
    select * from {{ ref('episode_measures', 'own_condition_hccs') }}
),

risk_groups as (
    select distinct
        equations.measure_id,
        equations.risk_group
    from equations
    inner join measures on equations.measure_id = measures.measure_id
)

select
    risk_groups.measure_id,
    risk_groups.risk_group,
    labels.hcc,
    coalesce(given.hcc_group, case when equations.hcc is null then 'test' else 'include' end)
        as hcc_group,
    own_conditions.hcc is not null as is_own_condition
from risk_groups
cross join labels
left join equations
    on risk_groups.measure_id = equations.measure_id
    and risk_groups.risk_group = equations.risk_group
    and labels.hcc = equations.hcc
left join given on risk_groups.measure_id = given.measure_id and labels.hcc = given.hcc
left join own_conditions
    on risk_groups.measure_id = own_conditions.measure_id and labels.hcc = own_conditions.hcc
