{{ config(enabled=is_enabled()) }}

-- F9: outside stays, a packaged line gives its money to the best-paid other line of its claim and
-- day, if a line of that day has a procedure code. These are the lines whose money moves.
{#- C3: where the allowed amount is the payment, a blank one is the paid amount. #}
{%- set allowed = 'payment' if setting('payment_basis') == 'allowed' else 'allowed_amount' %}

with lines as (
    select
        *,
        coalesce(
            hcpcs_code is null and {{ is_in_set('revenue_code', 'packaged', 'revenue') }}, false
        ) as is_supply,
        {{ is_unlisted() }} as is_unlisted,
        {{ is_total_line() }} as is_total
    from {{ ref('episode_measures', 'int_care__kept_lines') }}
    where
        claim_type = 'institutional'
        and not is_acute
        and exists (
            select 1 from {{ ref('episode_measures', 'int_pricing__ways') }} as ways
            where ways.is_ours
        )
),

-- An implant or a costly drug keeps its own money, and takes no other line's.
roles as (
    select
        *,
        is_supply and not is_unlisted as gives,
        not is_supply and not is_total as can_take
    from lines
),

days as (
    select
        claim_key,
        service_date,
        coalesce(sum(case when gives then paid_amount end), 0) as paid,
        sum(case when gives then {{ allowed }} end) as allowed,
        {{ any_true() }}(gives and encounter_flag) as has_encounter
    from roles
    group by claim_key, service_date
    having
        {{ any_true() }}(gives and is_paid)
        and {{ any_true() }}(can_take and hcpcs_code is not null)
),

ranked as (
    select
        roles.*,
        days.paid,
        days.allowed,
        days.has_encounter,
        row_number() over (
            partition by roles.claim_key, roles.service_date
            order by
                roles.can_take desc, roles.payment desc, roles.own_payment desc,
                roles.hcpcs_code is null asc, roles.claim_line_number asc nulls last,
                roles.is_paid desc, roles.diagnosis_code_1 asc nulls last,
                roles.hcpcs_code asc, roles.revenue_code asc, roles.units asc
        ) = 1 as takes
    from roles
    inner join days on roles.claim_key = days.claim_key and roles.service_date = days.service_date
),

moved as (
    select
        person_id,
        line_id,
        service_date,
        claim_type,
        hcpcs_code,
        modifier,
        modifier_1,
        revenue_code,
        units,
        room_nights,
        gives,
        payment as billed_payment,
        is_paid as was_paid,
        case when takes then coalesce(paid_amount, 0) + paid end as paid_amount,
        case when takes then coalesce({{ allowed }} + allowed, {{ allowed }}, allowed) end
            as allowed_amount,
        takes and (encounter_flag or has_encounter) as encounter_flag
    from ranked
    where takes or (gives and is_paid)
)

select
    *,
    {{ payment_columns() }}
from moved
