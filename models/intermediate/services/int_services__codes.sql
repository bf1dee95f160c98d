{{ config(enabled=is_enabled()) }}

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
    coalesce(drgs.title, diagnoses.title, families.name, betos.name) as title
from totals
left join drgs on totals.code_system = 'ms-drg' and totals.code = drgs.drg_code
left join diagnoses
    on totals.code_system = diagnoses.diagnosis_code_type
    -- ICD-9's external causes have categories of four characters.
    and diagnoses.category = left(
        totals.code,
        case when totals.code_system = 'icd-9-cm' and totals.code like 'E%' then 4 else 3 end
    )
left join {{ ref('episode_measures', 'service_names') }} as families
    on totals.code_type = families.code_type
    and totals.code between families.code_from and families.code_to
    and length(totals.code) = length(families.code_from)
    -- 3150F sorts among the five-digit codes, and is none of them.
    and ({{ has_pattern('totals.code', '[0-9]$') }})
    = ({{ has_pattern('families.code_to', '[0-9]$') }})
left join {{ ref('episode_measures', 'betos_groups') }} as betos
    on totals.code_type = 'hcpcs' and totals.betos_code = betos.betos_code
