{{ config(enabled=is_enabled()) }}

-- F12: a file lists months when most of its open-ended rows start on a first and are followed by
-- the same person's row for the next month.
with spans as (
    select * from {{ ref('episode_measures', 'stg_eligibility') }}
    where left_out_reason is null
),

open_spans as (
    select
        person_id,
        start_date,
        coalesce(file_name, '') as file_name
    from spans
    where is_open
),

starts as (
    select distinct
        person_id,
        start_date
    from spans
    where
        extract(day from start_date) = 1
        and person_id in (select open_spans.person_id from open_spans)
)

select open_spans.file_name
from open_spans
left join starts
    on open_spans.person_id = starts.person_id
    and {{ add_months('open_spans.start_date', 1) }} = starts.start_date
group by open_spans.file_name
having 2 * count(starts.person_id) > count(*)
