{{ config(enabled=is_enabled()) }}

-- All that the plan paid for its members' care in the year, and how much of it lies in episodes.
-- An event can be in several episodes, and counts once, at the most that any of them holds.
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

months as (
    select
        service_month,
        payment
    from {{ ref('episode_measures', 'int_counts__line_totals') }}
    where is_member
    union all
    select
        service_month,
        payment
    from {{ ref('episode_measures', 'int_counts__fill_totals') }}
    where is_member
),

all_care as (
    select sum(months.payment) as paid
    from months
    inner join settings
        on months.service_month between settings.measurement_start and settings.measurement_end
),

events as (
    select max(events.paid_cost) as paid_cost
    from {{ ref('episode_measures', 'int_episodes__window_events') }} as events
    inner join settings
        on events.service_date between settings.measurement_start and settings.measurement_end
    where events.is_related
    group by events.event_type, events.event_id
),

in_episodes as (
    select {{ exact_sum('paid_cost') }} as paid from events
)

select
    coalesce({{ to_double('all_care.paid') }}, 0) as paid,
    coalesce(in_episodes.paid, 0) as paid_in_episodes
from all_care
cross join in_episodes
