{{ config(enabled=is_enabled()) }}

-- Each entrant's stays with the code sets that any of their claims meet.
with coded_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where stay_id is not null
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
)

select distinct
    coded_lines.measure_id,
    coded_lines.code_set,
    coded_lines.code,
    coded_lines.source_table,
    coalesce(
        coded_lines.code_system = stays.diagnosis_code_type
        and coded_lines.code = stays.principal_diagnosis,
        false
    ) as is_principal,
    {{ any_true() }}(coded_lines.position is not null) over (
        partition by stays.stay_id, coded_lines.code_system, coded_lines.code
    ) as is_on_first_line,
    stays.person_id,
    stays.stay_id,
    stays.claim_id,
    stays.facility_id,
    stays.admission_date,
    stays.discharge_date,
    {{ counts_as_paid('stays') }} as is_paid
from coded_lines
inner join stays
    on coded_lines.stay_id = stays.stay_id and coded_lines.person_id = stays.person_id
