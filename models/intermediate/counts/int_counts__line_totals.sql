{{ config(enabled=is_enabled()) }}

-- One pass over every member's lines.
with lines as (
    select
        given.*,
        people.person_id is not null as is_member,
        greatest(
            given.service_date,
            coalesce(given.claim_end_date, given.service_date),
            coalesce(given.discharge_date, given.service_date)
        ) as last_date
    from {{ ref('episode_measures', 'int_feed__final_lines') }} as given
    left join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on given.person_id = people.person_id
),

dated as (
    select
        *,
        {{ month_start('service_date') }} as service_month,
        {{ month_start('last_date') }} as last_month
    from lines
)

select
    service_month,
    last_month,
    claim_type,
    is_acute,
    hcpcs_code,
    modifier,
    modifier_1,
    revenue_code,
    units,
    room_nights,
    is_member,
    is_reviewed,
    status,
    has_placeholder,
    ignored_column,
    max(last_date) as last_date,
    count(*) as lines,
    sum(payment) as payment,
    sum(delivered_payment) as delivered_payment,
    count(case when allowed_amount is null and paid_amount > 0 then 1 end) as rows_without_allowed,
    sum(case when allowed_amount is null then paid_amount end) as paid_without_allowed,
    count(case when encounter_flag then 1 end) as encounter_lines,
    count(case when is_paid then 1 end) as paid_lines,
    count(case when payment > 0 then 1 end) as priced_lines,
    sum(case when payment > 0 then payment end) as priced_payment,
    count(case when paid_amount > 0 and charge_amount > 0 then 1 end) as lines_with_charge,
    count(case when paid_amount > 0 and paid_amount = charge_amount then 1 end)
        as lines_paid_as_charged
from dated
group by
    service_month, last_month, claim_type, is_acute, hcpcs_code, modifier, modifier_1, revenue_code,
    units, room_nights, is_member, is_reviewed, status, has_placeholder, ignored_column
