{{ config(enabled=is_enabled('pneumonia')) }}

-- Section 2. Of these, the shared models keep what is paid and falls in the window.
with candidates as (
    select * from {{ ref('episode_measures', 'int_pneumonia__candidates') }}
),

stays as (
    select * from {{ ref('episode_measures', 'int_pneumonia__stays') }} as found
    where {{ counts_as_stay('found') }}
),

lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'pneumonia' and stay_id is null
),

fills as (
    select * from {{ ref('episode_measures', 'int_care__coded_fills') }}
    where measure_id = 'pneumonia'
)

-- Table CAP-B3: the trigger stay and readmissions (N1).
select
    candidates.episode_id,
    {{ related_event('stay', 'stays') }}
from candidates
inner join stays
    on candidates.person_id = stays.person_id
    and stays.admission_date between candidates.window_start and candidates.window_end

union all

-- Tables CAP-B1, B2 and B4.
select
    candidates.episode_id,
    {{ related_event('line', 'lines') }}
from candidates
inner join lines
    on candidates.person_id = lines.person_id
    and lines.service_date between candidates.window_start and candidates.window_end
where lines.code_set in ('related_diagnosis', 'related_procedure', 'related_drug')

union all

-- Table CAP-B4 (N7).
select
    candidates.episode_id,
    {{ related_event('fill', 'fills') }}
from candidates
inner join fills
    on candidates.person_id = fills.person_id
    and fills.service_date between candidates.window_start and candidates.window_end
where fills.code_set = 'related_drug'
