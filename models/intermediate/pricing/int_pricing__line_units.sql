{{ config(enabled=is_enabled()) }}

-- P2: units must follow the money. Lines with an unusual number of units count as the usual number
-- when their payment per unit is five times off, in the direction that the units explain.
{%- set columns =
    'claim_type, hcpcs_code, modifier, modifier_1, revenue_code, units, room_nights'
%}

with packaged as (
    select
        lines.*,
        people.person_id is not null as is_member
    from {{ ref('episode_measures', 'int_pricing__packaged_lines') }} as lines
    left join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on lines.person_id = people.person_id
),

-- P1: members' outpatient lines as billed, and what packaging changes in them (F9).
members_lines as (
    select
        service_month,
        {{ columns }},
        paid_lines,
        priced_lines,
        priced_payment,
        false as is_packaging
    from {{ ref('episode_measures', 'int_counts__line_totals') }}
    where is_member and not is_acute
    union all
    select
        service_date as service_month,
        {{ columns }},
        case when is_paid then 1 else 0 end - case when was_paid then 1 else 0 end as paid_lines,
        case when payment > 0 then 1 else 0 end
        - case when billed_payment > 0 then 1 else 0 end as priced_lines,
        greatest(payment, 0) - greatest(billed_payment, 0) as priced_payment,
        true as is_packaging
    from packaged
    where is_member
),

keyed as (
    select
        members_lines.*,
        ways.*,
        {{ billed_units() }} as billed_units,
        {{ line_price_key() }} as price_key
    from members_lines
    inner join {{ ref('episode_measures', 'int_settings__run') }} as settings
        on members_lines.service_month
        between settings.measurement_start and settings.measurement_end
    cross join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
    where not case when ways.is_ours then {{ is_unlisted() }} else members_lines.is_packaging end
),

counts as (
    select
        pricing,
        is_ours,
        price_key,
        billed_units,
        max(hcpcs_code) as hcpcs_code,
        sum(priced_lines) as priced_lines,
        sum(priced_payment) as priced_payment,
        {{ ratio('sum(priced_payment)', 'sum(priced_lines) * billed_units') }} as unit_payment,
        row_number() over (
            partition by pricing, price_key order by sum(paid_lines) desc, billed_units asc
        ) as commonness
    from keyed
    where price_key is not null
    group by pricing, is_ours, price_key, billed_units
    having sum(paid_lines) > 0
),

compared as (
    select
        counts.*,
        usual.billed_units as usual_units,
        {{ rounded(ratio('counts.unit_payment', 'usual.unit_payment'), 9) }} as times_usual
    from counts
    inner join counts as usual
        on counts.pricing = usual.pricing
        and counts.price_key = usual.price_key
        and usual.commonness = 1
)

-- Where both ways of pricing have a key, they agree on it.
select distinct
    price_key,
    hcpcs_code,
    billed_units,
    priced_lines,
    priced_payment,
    case
        when not is_ours then billed_units
        when billed_units > usual_units and times_usual <= 0.2 then usual_units
        when billed_units < usual_units and times_usual >= 5 then usual_units
        else billed_units
    end as counted_units
from compared
