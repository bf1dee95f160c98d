{{ config(enabled=is_enabled(), materialized='view') }}

-- Each diagnosis in use with each of its ancestors, so that "the longest listed prefix" is a join.
with diagnoses as (
    select
        code_system as diagnosis_code_type,
        code as diagnosis_code
    from {{ ref('episode_measures', 'int_codes__in_use') }}
    where code_system like 'icd-%-cm'
)

select
    diagnoses.*,
    numbers.n as prefix_length,
    left(diagnoses.diagnosis_code, numbers.n) as prefix
from diagnoses
inner join {{ numbers(1, 20) }} on numbers.n <= length(diagnoses.diagnosis_code)
