{{ config(enabled=is_enabled()) }}

-- F7: outside stays a whole claim's payment is shared by charges, or else by what each procedure is
-- paid on other claims. A stay's stands on its first line. Total lines lose their money.
{%- set previous = ref('episode_measures', 'int_feed__conflicts') %}
{%- set standing = standing_after(previous, ref('episode_measures', 'int_feed__headed_lines')) %}
{%- set claim = 'over (partition by claim_key)' %}

with claims as (
    select * from {{ ref('episode_measures', 'int_feed__whole_payments') }}
),

lines as (
    select
        *,
        coalesce(
            {{ is_reporting_code() }}
            or (charge_amount < 1 and max(charge_amount) {{ claim }} >= 1),
            false
        ) as only_reports
    from ({{ standing }}) as standing
    where
        not ({{ is_total_line() }} or is_conflicting or status = 'denied')
        and claim_key in (select claims.claim_key from claims)
),

-- A line that only reports takes no share if another can.
marked as (
    select
        *,
        not only_reports or not {{ any_true() }}(not only_reports) {{ claim }} as shares
    from lines
),

-- Equal charges say nothing about the lines' worth.
sharing as (
    select
        *,
        {%- set charge = 'case when shares then greatest(coalesce(charge_amount, 0), 0) end' %}
        {{ charge }} as charge,
        min({{ charge }}) {{ claim }} < max({{ charge }}) {{ claim }} as has_charges,
        count(case when shares then 1 end) {{ claim }} as sharing_lines,
        row_number() over (partition by claim_key order by {{ row_order() }}) as place
    from marked
),

weighed as (
    select
        claims.*,
        sharing.row_id,
        sharing.place,
        sharing.paid_amount,
        sharing.allowed_amount,
        sharing.encounter_flag,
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
),

-- Each share is the step between two rounded running totals, so the shares add up exactly.
{%- set so_far = 'sum(weight) over (partition by claim_key order by place)' %}
{%- set through_line = ratio(so_far, 'sum(weight) ' ~ claim) %}
{%- set before_line = ratio(so_far ~ ' - weight', 'sum(weight) ' ~ claim) %}
shared as (
    select
        {%- for amount in ['paid', 'allowed'] %}
        coalesce(
            {{ to_money(amount ~ ' * ' ~ through_line) }}
            - {{ to_money(amount ~ ' * ' ~ before_line) }},
            {{ amount }}_amount
        ) as {{ amount }}_share,
        {%- endfor %}
        *
    from weighed
),

changed as (
    select
        row_id,
        action,
        guess,
        paid_share as paid_amount,
        allowed_share as allowed_amount,
        encounter_flag
    from shared
    where paid_share != coalesce(paid_amount, 0) or allowed_share != coalesce(allowed_amount, 0)
    union all
    select
        totals.row_id,
        case when claims.action = 'payment_on_total_line' then claims.action else 'total_line' end
            as action,
        null as guess,
        0 * totals.paid_amount as paid_amount,
        0 * totals.allowed_amount as allowed_amount,
        false as encounter_flag
    from ({{ standing }}) as totals
    inner join {{ ref('episode_measures', 'int_feed__claim_payments') }} as payments
        on totals.claim_key = payments.claim_key
    left join claims on totals.claim_key = claims.claim_key
    where
        {{ is_total_line() }}
        and totals.is_paid
        and (claims.action is not null or payments.line_paid > 0 or payments.line_allowed > 0)
)

{{ next_stage(previous, changed=['guess', 'paid_amount', 'allowed_amount', 'encounter_flag']) }}
