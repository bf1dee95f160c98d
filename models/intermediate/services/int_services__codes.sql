-- Each code's use and cost in a measure's windows, with its title.
with events as (
    select * from {{ ref('episode_measures', 'int_services__coded_events') }}
),

drgs as (
    select * from {{ ref('episode_measures', 'drg_titles') }}
),

diagnoses as (
    select * from {{ ref('episode_measures', 'diagnosis_categories') }}
),

totals as (
    select
        measure_id,
        is_related,
        service_category,
        code_type,
        code_system,
        code,
        max(betos_code) as betos_code,
        count(*) as events,
        count(distinct episode_id) as episodes,
        {{ exact_sum('standard_cost') }} as total_cost
    from events
    group by measure_id, is_related, service_category, code_type, code_system, code
)

select
    totals.*,
    {{ code_key('totals') }} as code_key,
    coalesce(drgs.title, diagnoses.title) as title
from totals
left join drgs on totals.code_system = 'ms-drg' and totals.code = drgs.drg_code
left join diagnoses
    on totals.code_system = diagnoses.diagnosis_code_type
    -- ICD-9's external causes have categories of four characters.
    and diagnoses.category = left(
        totals.code,
        case when totals.code_system = 'icd-9-cm' and totals.code like 'E%' then 4 else 3 end
    )
