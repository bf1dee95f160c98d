-- CMS sends 36 months of claims with a person's first files, and then only each month's new ones. Who
-- is new since last month's delivery has that history. Who first appears in the folder's first delivery,
-- after a gap or in a run-out file may not: those people have it if their claims show it.
with listed as (
    select person_id, listed_on, run_out_end is not null as is_run_out
    from {{ listed }}
    where is_entitled and month is null and listed_on is not null
),

deliveries as (
    select
        listed_on as first_delivery,
        coalesce(listed_on - lag(listed_on) over (order by listed_on) <= 45, false) as follows_another
    from (select distinct listed_on from listed where not is_run_out)
),

people as (
    select *, follows_another and not is_run_out as is_newcomer
    from (
        select person_id, min(listed_on) as first_delivery, min_by(is_run_out, (listed_on, is_run_out)) as is_run_out
        from listed
        group by person_id
    )
    left join deliveries using (first_delivery)
),

claims as (
    {%- for rows in claims %}
    select bene_mbi_id, clm_from_dt, clm_adjsmt_type_cd, delivered::date as delivered from {{ rows }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

-- A claim must be filed within a year, so a month's delivery has almost no original that is older. In
-- 36 months of history two in three are.
evidence as (
    select
        first_delivery,
        is_run_out,
        avg((clm_from_dt < delivered - interval 12 month)::integer)
            filter (coalesce(clm_adjsmt_type_cd, 0) = 0) >= 0.1 as has_history,
        min(delivered) as first_sent,
        min(clm_from_dt) filter (delivered is null) as first_undated
    from claims
    left join {{ ids }} as ids on bene_mbi_id = ids.previous_id
    inner join people on coalesce(ids.current_id, bene_mbi_id) = people.person_id
    -- The files of one delivery may be dated a few days apart.
    where not is_newcomer and coalesce(delivered <= first_delivery + 7, true)
    group by all
)

select
    person_id,
    first_delivery,
    is_newcomer or coalesce(has_history, false) as is_whole,
    not is_whole and first_undated is null as is_late,
    greatest(
        first_delivery - interval 36 month,
        -- A delivery holds the claims that were processed in the month before it.
        case when not is_whole then
            date_trunc('month', least(least(first_delivery, first_sent) - interval 1 month, first_undated))
        end
    )::date as history_start
from people
left join evidence using (first_delivery, is_run_out)
