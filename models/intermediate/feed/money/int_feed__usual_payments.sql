{{ config(enabled=is_enabled()) }}

-- F7: each procedure's average payment per line, over the measurement year's outpatient lines that
-- were paid one by one. The claims are read only if there is a payment to share.
with whole as (
    select * from {{ ref('episode_measures', 'int_feed__whole_payments') }}
),

lines as (
    select
        service_date,
        hcpcs_code,
        case when not is_acute and payment > 0 then payment end as payment
    from {{ ref('episode_measures', 'int_feed__plain_lines') }}
    union all
    select
        settled.service_date,
        settled.hcpcs_code,
        case
            when not settled.is_acute and settled.payment > 0 and whole.claim_key is null
                then settled.payment
        end as payment
    from {{ ref('episode_measures', 'int_feed__settled_lines') }} as settled
    left join whole on settled.claim_key = whole.claim_key
),

to_share as (
    select distinct is_acute from whole
    where not is_acute
),

totals as (
    select
        {{ month_start('lines.service_date') }} as service_month,
        lines.hcpcs_code,
        count(lines.payment) as lines,
        sum(lines.payment) as payment
    from lines
    cross join to_share
    group by {{ month_start('lines.service_date') }}, lines.hcpcs_code
),

period as (
    {{ measurement_start_of('totals') }}
)

select
    totals.hcpcs_code,
    {{ ratio('sum(totals.payment)', 'sum(totals.lines)') }} as payment
from totals
inner join period
    on totals.service_month >= period.measurement_start
    and totals.service_month < {{ add_months('period.measurement_start', 12) }}
group by totals.hcpcs_code
