{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- F7: outside stays a whole claim's payment is shared by charges, or else by what each procedure is
-- paid on other claims. A stay's stands on its first line.
with claims as (
    select * from {{ ref('episode_measures', 'int_feed__whole_payments') }}
),

lines as (
    select
        *,
        coalesce({{ is_reporting_code() }}, false) as has_reporting_code
    from {{ ref('episode_measures', 'int_feed__settled_lines') }}
    where
        not ({{ is_total_line() }} or is_conflicting or status = 'denied')
        and claim_key in (select claims.claim_key from claims)
),

reporting as (
    select
        *,
        has_reporting_code or coalesce(
            charge_amount < 1 and max(charge_amount) over (partition by claim_key) >= 1, false
        ) as only_reports
    from lines
),

-- A line that only reports takes no share if another can.
marked as (
    select
        *,
        not only_reports or not {{ any_true() }}(not only_reports) over (partition by claim_key)
            as shares
    from reporting
),

charged as (
    select
        *,
        case when shares then greatest(coalesce(charge_amount, 0), 0) end as charge
    from marked
),

-- Equal charges say nothing about the lines' worth.
sharing as (
    select
        *,
        min(charge) over (partition by claim_key) < max(charge) over (partition by claim_key)
            as has_charges,
        count(charge) over (partition by claim_key) as sharing_lines,
        row_number() over (partition by claim_key order by {{ row_order() }}) as place
    from charged
)

select
    claims.*,
    sharing.row_id,
    sharing.place,
    sharing.paid_amount,
    sharing.allowed_amount,
    sharing.encounter_flag,
    sharing.payment as old_payment,
    cast(case
        when claims.is_acute then case when sharing.place = 1 then 1 else 0 end
        when not sharing.shares then 0
        when sharing.has_charges then sharing.charge
        else coalesce(
            usual.payment,
            {{ ratio(
                'coalesce(nullif(claims.paid, 0), claims.allowed)', 'sharing.sharing_lines'
            ) }}
        )
    end as decimal(28, 9)) as weight
from sharing
inner join claims on sharing.claim_key = claims.claim_key
left join {{ ref('episode_measures', 'int_feed__usual_payments') }} as usual
    on sharing.hcpcs_code = usual.hcpcs_code
