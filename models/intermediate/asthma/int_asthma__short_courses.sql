{{ config(enabled=is_enabled('asthma')) }}

-- The fills and injections that belong to a short course (table ASTHMA-D2's footnotes, A7).
{%- set classes = "('antibiotic', 'proton_pump_inhibitor', 'nasal_steroid', 'injected_steroid')" %}

with candidates as (
    select * from {{ ref('episode_measures', 'int_asthma__candidates') }}
),

doses as (
    select
        person_id,
        code_set,
        'fill' as event_type,
        line_id,
        drug_key as code,
        source_table,
        service_date,
        coalesce(days_supply, 1) as days
    from {{ ref('episode_measures', 'int_care__coded_fills') }}
    where measure_id = 'asthma' and code_set in {{ classes }}
    union all
    select
        person_id,
        code_set,
        'line' as event_type,
        line_id,
        code,
        source_table,
        service_date,
        1 as days
    from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where
        measure_id = 'asthma'
        and code_set in {{ classes }}
        and line_id in (
            select paid.line_id
            from {{ ref('episode_measures', 'int_pricing__paid_lines') }} as paid
            where paid.pricing = 'published' and {{ counts_as_paid('paid') }}
        )
),

both_years as (
    select
        candidates.episode_id,
        doses.*,
        -- A fill counts once, and a day's injections count as one day.
        row_number() over (
            partition by
                candidates.episode_id,
                doses.code_set,
                doses.service_date,
                case when doses.event_type = 'fill' then doses.line_id end
            order by doses.code
        ) = 1 as adds_days
    from candidates
    inner join doses
        on candidates.person_id = doses.person_id
        and doses.service_date between candidates.lookback_start and candidates.window_end
),

dose_days as (
    select
        episode_id,
        code_set,
        service_date,
        sum(case when adds_days then days end) as days,
        service_date + (max(days) - 1) as last_covered
    from both_years
    group by episode_id, code_set, service_date
),

gaps as (
    select
        *,
        max(last_covered) over (
            partition by episode_id, code_set
            order by service_date
            rows between unbounded preceding and 1 preceding
        ) as covered_until
    from dose_days
),

-- A course goes on while at most 7 uncovered days lie between its doses.
courses as (
    select
        *,
        count(case when covered_until is null or service_date > covered_until + 8 then 1 end)
            over (partition by episode_id, code_set order by service_date) as course
    from gaps
),

lengths as (
    select
        *,
        sum(days) over (partition by episode_id, code_set, course) as course_days
    from courses
)

select
    both_years.episode_id,
    both_years.event_type,
    both_years.line_id as event_id,
    both_years.code_set,
    both_years.code,
    both_years.source_table
from both_years
inner join lengths
    on both_years.episode_id = lengths.episode_id
    and both_years.code_set = lengths.code_set
    and both_years.service_date = lengths.service_date
where lengths.course_days <= case when lengths.code_set = 'antibiotic' then 20 else 90 end
