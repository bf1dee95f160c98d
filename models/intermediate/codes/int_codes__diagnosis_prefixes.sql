{{ config(materialized='view') }}

-- Each diagnosis in use with each of its ancestors, so that "the longest listed prefix" is a join.
with diagnoses as (
    select
        code_system as diagnosis_code_type,
        code as diagnosis_code,
        {{ each_number(1, 'length(code)') }} as prefix_length
    from {{ ref('episode_measures', 'int_codes__in_use') }}
    where code_system like 'icd-%-cm'
)

select
    *,
    left(diagnosis_code, prefix_length) as prefix
from diagnoses
