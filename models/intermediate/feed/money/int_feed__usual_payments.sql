{{ config(enabled=is_enabled()) }}

-- F7: each procedure's average payment per line, over the measurement year's outpatient lines that
-- were paid one by one.
with reviewed as (
    {{ standing_after(
        ref('episode_measures', 'int_feed__conflicts'),
        ref('episode_measures', 'int_feed__headed_lines')
    ) }}
),

totals as (
    select
        service_month,
        hcpcs_code,
        not is_acute as is_paid_one_by_one,
        priced_lines,
        priced_payment
    from {{ ref('episode_measures', 'int_feed__plain_totals') }}
    union all
    select
        {{ month_start('reviewed.service_date') }} as service_month,
        reviewed.hcpcs_code,
        not reviewed.is_acute and whole.claim_key is null as is_paid_one_by_one,
        count(case when reviewed.payment > 0 then 1 end) as priced_lines,
        sum(case when reviewed.payment > 0 then reviewed.payment end) as priced_payment
    from reviewed
    left join {{ ref('episode_measures', 'int_feed__whole_payments') }} as whole
        on reviewed.claim_key = whole.claim_key
    group by
        {{ month_start('reviewed.service_date') }},
        reviewed.hcpcs_code,
        not reviewed.is_acute and whole.claim_key is null
),

period as (
    {{ measurement_start_of('totals') }}
)

select
    totals.hcpcs_code,
    {{ ratio('sum(totals.priced_payment)', 'sum(totals.priced_lines)') }} as payment
from totals
inner join period
    on totals.service_month >= period.measurement_start
    and totals.service_month < {{ add_months('period.measurement_start', 12) }}
where totals.is_paid_one_by_one
group by totals.hcpcs_code
