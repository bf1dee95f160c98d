{{ config(enabled=is_enabled('colonoscopy')) }}

-- Section 2. Of these, the shared models keep what is paid and falls in the window.
with candidates as (
    select * from {{ ref('episode_measures', 'int_colonoscopy__candidates') }}
),

stays as (
    select found.* from {{ ref('episode_measures', 'int_care__coded_stays') }} as found
    where found.measure_id = 'colonoscopy' and {{ counts_as_stay('found') }}
),

lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'colonoscopy' and stay_id is null
),

fills as (
    select
        coded.*,
        drugs.redbook_class,
        drugs.route,
        {{ any_true() }}(coded.matched_by = 'redbook_class')
            over (partition by coded.person_id, coded.line_id, coded.code_set) as is_in_listed_class
    from {{ ref('episode_measures', 'int_care__coded_fills') }} as coded
    inner join {{ ref('episode_measures', 'int_codes__drugs') }} as drugs
        on coded.drug_key = drugs.drug_key
    where coded.measure_id = 'colonoscopy'
),

facility_days as (
    select distinct
        person_id,
        claim_key,
        service_date,
        code,
        source_table
    from lines
    where code_set = 'colonoscopy' and claim_type = 'institutional'
),

-- K4: the days on which each group of table COL-B's diagnoses counts.
diagnosis_windows as (
    {%- for code_set, first_day, last_day in [
        ('related_diagnosis', -7, 14), ('complication', -1, 14),
        ('coagulation', 0, 14), ('procedure_injury', 0, 14), ('fall', -1, 1)
    ] %}
    {% if not loop.first %}union all{% endif %}
    select
        episode_id,
        person_id,
        '{{ code_set }}' as code_set,
        trigger_date + ({{ first_day }}) as first_date,
        least(trigger_date + {{ last_day }}, window_end) as last_date
    from candidates
    {%- endfor %}
)

select
    diagnosis_windows.episode_id,
    {{ related_event('stay', 'stays') }}
from diagnosis_windows
inner join stays
    on diagnosis_windows.person_id = stays.person_id
    and diagnosis_windows.code_set = stays.code_set
    and stays.admission_date between diagnosis_windows.first_date and diagnosis_windows.last_date
where stays.is_principal

union all

select
    candidates.episode_id,
    {{ related_event('stay', 'stays') }}
from candidates
inner join stays on candidates.person_id = stays.person_id
where stays.code_set = 'colonoscopy'

union all

select
    diagnosis_windows.episode_id,
    {{ related_event('line', 'lines') }}
from diagnosis_windows
inner join lines
    on diagnosis_windows.person_id = lines.person_id
    and diagnosis_windows.code_set = lines.code_set
    and lines.service_date between diagnosis_windows.first_date and diagnosis_windows.last_date

union all

-- Tables COL-A, C, E, F and G.
select
    candidates.episode_id,
    {{ related_event('line', 'lines') }}
from candidates
inner join lines on candidates.person_id = lines.person_id
where lines.code_set in ('colonoscopy', 'imaging', 'pathology', 'anesthesia', 'related_drug')

union all

-- C12: a colonoscopy brings in all of that day's lines on its facility claim.
select
    candidates.episode_id,
    'line' as event_type,
    same_day.line_id as event_id,
    'same_facility_claim' as related_by,
    facility_days.code as related_code,
    facility_days.source_table as rule_table
from candidates
inner join facility_days on candidates.person_id = facility_days.person_id
inner join {{ ref('episode_measures', 'int_care__kept_lines') }} as same_day
    on facility_days.claim_key = same_day.claim_key
    and facility_days.person_id = same_day.person_id
    and facility_days.service_date = same_day.service_date

union all

-- K5: by Red Book class where the user gives one, else by ingredient. The table gives no class for
-- the anesthetics, and takes only the preparations of theirs.
select
    candidates.episode_id,
    {{ related_event('fill', 'fills') }}
from candidates
inner join fills on candidates.person_id = fills.person_id
where
    case fills.matched_by
        when 'ingredient'
            then
                fills.redbook_class is null
                or fills.code_set = 'anesthetic'
                or (fills.code_set = 'bowel_preparation' and fills.is_in_listed_class)
        when 'redbook_class'
            then
                fills.code_set = 'related_drug'
                and coalesce(fills.route, 'other')
                not in ('topical', 'ophthalmic', 'otic', 'rectal', 'vaginal')
        else true
    end
