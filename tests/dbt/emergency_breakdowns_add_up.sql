{{ config(enabled=is_enabled('asthma_ed')) }}

-- Every breakdown divides the same child-months and visits, and no child has a month twice.
with child_months as (
    select
        count(*) as child_months,
        count(distinct person_id || {{ to_text('month') }}) as distinct_child_months,
        coalesce(sum(ed_visits), 0) as ed_visits
    from {{ ref('episode_measures', 'asthma_ed_child_months') }}
),

breakdowns as (
    select
        breakdown,
        sum(child_months) as child_months,
        sum(ed_visits) as ed_visits
    from {{ ref('episode_measures', 'asthma_ed_rates') }}
    group by breakdown
)

select breakdowns.breakdown
from breakdowns
cross join child_months
where
    breakdowns.child_months != child_months.child_months
    or breakdowns.child_months != child_months.distinct_child_months
    or breakdowns.ed_visits != child_months.ed_visits
