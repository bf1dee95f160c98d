{{ config(enabled=is_enabled()) }}

-- One pass over every member's fills.
with fills as (
    select
        given.*,
        people.person_id is not null as is_member
    from {{ ref('episode_measures', 'int_feed__final_fills') }} as given
    left join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on given.person_id = people.person_id
)

select
    {{ month_start('service_date') }} as service_month,
    ndc_code,
    drug_key,
    is_member,
    count(*) as fills,
    sum(payment) as payment,
    count(case when allowed_amount is null and paid_amount > 0 then 1 end) as rows_without_allowed,
    sum(case when allowed_amount is null then paid_amount end) as paid_without_allowed,
    count(case when payment > 0 and days_supply > 0 then 1 end) as priced_fills,
    sum(case when payment > 0 and days_supply > 0 then payment end) as priced_payment,
    sum(case when payment > 0 and days_supply > 0 then days_supply end) as priced_days
from fills
group by {{ month_start('service_date') }}, ndc_code, drug_key, is_member
