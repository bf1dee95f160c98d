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

{{ one_row_per_key(
    ['diagnosis_code_type', 'diagnosis_code'], ['adsc'],
    checks={'not_one_code': 'not ' ~ is_one_code('diagnosis_code')},
) }}
