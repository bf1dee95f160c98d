{{ config(enabled=is_enabled()) }}

-- The HCCs of each diagnosis in use (R1, T4). The user's map replaces the bundled one for each
-- code type that it holds.
with prefixes as (
    select * from {{ ref('episode_measures', 'int_codes__diagnosis_prefixes') }}
),

user_map as (
    select * from {{ ref('episode_measures', 'stg_hcc_diagnosis') }}
    where left_out_reason is null
),

icd9_ranges as (
    select
        {{ range_ends('code') }},
        hcc
    from {{ ref('episode_measures', 'hcc_icd9_ranges') }}
    where not exists (
        select 1 from user_map
        where user_map.diagnosis_code_type = 'icd-9-cm'
    )
),

listed_codes as (
    select
        diagnosis_code_type,
        diagnosis_code,
        hcc
    from user_map
    union all
    select
        'icd-10-cm' as diagnosis_code_type,
        diagnosis_code,
        hcc
    from {{ ref('episode_measures', 'hcc_icd10_codes') }}
    where not exists (
        select 1 from user_map
        where user_map.diagnosis_code_type = 'icd-10-cm'
    )
),

by_prefix as (
    select
        prefixes.diagnosis_code_type,
        prefixes.diagnosis_code,
        listed_codes.hcc,
        rank() over (
            partition by prefixes.diagnosis_code_type, prefixes.diagnosis_code
            order by prefixes.prefix_length desc
        ) as nearness
    from prefixes
    inner join listed_codes
        on prefixes.diagnosis_code_type = listed_codes.diagnosis_code_type
        and prefixes.prefix = listed_codes.diagnosis_code
)

select
    diagnosis_code_type,
    diagnosis_code,
    hcc
from by_prefix
-- CMS's file also lists categories outside the 70 of the payment model.
where
    nearness = 1
    and hcc in (select labels.hcc from {{ ref('episode_measures', 'hcc_labels') }} as labels)
union distinct
select
    prefixes.diagnosis_code_type,
    prefixes.diagnosis_code,
    icd9_ranges.hcc
from prefixes
inner join icd9_ranges
    on {{ is_within('prefixes.diagnosis_code', 'icd9_ranges.code_from', 'icd9_ranges.code_to') }}
where prefixes.diagnosis_code_type = 'icd-9-cm' and prefixes.prefix_length = 1
