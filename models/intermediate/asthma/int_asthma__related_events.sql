{{ config(enabled=is_enabled('asthma')) }}

-- Section 2. Of these, the shared models keep what is paid and falls in the measurement year.
with candidates as (
    select * from {{ ref('episode_measures', 'int_asthma__candidates') }}
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__coded_stays') }}
    where measure_id = 'asthma'
),

lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'asthma' and stay_id is null
),

fills as (
    select * from {{ ref('episode_measures', 'int_care__coded_fills') }}
    where measure_id = 'asthma'
),

short_courses as (
    select * from {{ ref('episode_measures', 'int_asthma__short_courses') }}
)

-- A6
select
    candidates.episode_id,
    {{ related_event('stay', 'stays') }}
from candidates
inner join stays on candidates.person_id = stays.person_id
where stays.code_set = 'related_stay' and stays.is_principal

union all

-- Tables ASTHMA-D1 to D3. Epinephrine for anaphylaxis does not count on its own (A8).
select
    candidates.episode_id,
    {{ related_event('line', 'lines') }}
from candidates
inner join lines
    on candidates.person_id = lines.person_id
    and lines.service_date between candidates.window_start and candidates.window_end
left join lines as anaphylaxis
    on lines.person_id = anaphylaxis.person_id
    and lines.line_id = anaphylaxis.line_id
    and anaphylaxis.code_set = 'anaphylaxis'
where
    lines.code_set in ('related_diagnosis', 'related_procedure', 'related_drug')
    or (lines.code_set = 'epinephrine' and anaphylaxis.line_id is null)

union all

select
    candidates.episode_id,
    {{ related_event('fill', 'fills') }}
from candidates
inner join fills on candidates.person_id = fills.person_id
where fills.code_set = 'related_drug'

union all

select
    episode_id,
    event_type,
    event_id,
    code_set as related_by,
    code as related_code,
    source_table as rule_table
from short_courses
