{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('adsc_diagnosis') }}
),

normalized as (
    select
        'icd-' || {{ icd_version('diagnosis_code_type') }} || '-cm' as diagnosis_code_type,
        {{ icd_code(replace_pattern('diagnosis_code', '[-*%xX]+$', '')) }} as diagnosis_code,
        upper(adsc) as adsc,
        unreadable_column
    from source
),

checked as (
    select
        *,
        case when not {{ is_one_code('diagnosis_code') }} then 'not_one_code' end as fault
    from normalized
)

{{ one_row_per_key('checked', key=['diagnosis_code_type', 'diagnosis_code'], values=['adsc']) }}
