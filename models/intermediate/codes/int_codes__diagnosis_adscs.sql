{{ config(enabled=is_enabled()) }}

-- Whether each diagnosis in use lies in a real category, and its ADSC. The user's longest listed
-- prefix wins over the bundled map.
with prefixes as (
    select * from {{ ref('episode_measures', 'int_codes__diagnosis_prefixes') }}
),

user_map as (
    select * from {{ ref('episode_measures', 'stg_adsc_diagnosis') }}
    where left_out_reason is null
),

categories as (
    select * from {{ ref('episode_measures', 'diagnosis_categories') }}
),

ranges as (
    select
        diagnosis_code_type,
        {{ range_ends('code') }},
        adsc
    from {{ ref('episode_measures', 'adsc_ranges') }}
),

diagnoses as (
    select
        prefixes.diagnosis_code_type,
        prefixes.diagnosis_code,
        max(categories.category) as category,
        {{ value_of_lowest('user_map.adsc', '-length(user_map.diagnosis_code)') }} as user_adsc
    from prefixes
    left join categories
        on prefixes.diagnosis_code_type = categories.diagnosis_code_type
        and prefixes.prefix = categories.category
    left join user_map
        on prefixes.diagnosis_code_type = user_map.diagnosis_code_type
        and prefixes.prefix = user_map.diagnosis_code
    group by prefixes.diagnosis_code_type, prefixes.diagnosis_code
)

select
    diagnoses.diagnosis_code_type,
    diagnoses.diagnosis_code,
    diagnoses.category is not null as is_known,
    coalesce(diagnoses.user_adsc, min(ranges.adsc)) as adsc
from diagnoses
left join ranges
    on diagnoses.diagnosis_code_type = ranges.diagnosis_code_type
    and {{ is_within('diagnoses.category', 'ranges.code_from', 'ranges.code_to') }}
group by
    diagnoses.diagnosis_code_type, diagnoses.diagnosis_code, diagnoses.category, diagnoses.user_adsc
