{{ config(enabled=is_enabled()) }}

-- F4: a void takes the other rows of its own claim, or else one claim: with the same total payment
-- if there is one, then the lowest id. It never takes a later row, and then goes itself.
with standing as (
    select given.*
    from {{ ref('episode_measures', 'int_feed__single_rows') }} as given
    left join {{ ref('episode_measures', 'int_feed__replacements') }} as replacements
        on given.row_id = replacements.row_id
    where
        replacements.row_id is null
        and (
            given.frequency = 8 or given.bill_key in (
                select targets.target_key
                from {{ ref('episode_measures', 'int_feed__bill_targets') }} as targets
            )
        )
),

bills as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
),

options as (
    select
        targets.bill_key,
        targets.target_key,
        targets.is_own_claim,
        targets.is_twin,
        voids.payment = others.payment
        and (voids.table_name = 'medical_claim' or voids.service_date = others.service_date)
            as is_alike,
        voids.claim_id || ' ' || {{ to_text('voids.service_date') }} || voids.label as void_order,
        others.claim_id || ' ' || {{ to_text('others.service_date') }} || others.label
            as target_order
    from {{ ref('episode_measures', 'int_feed__bill_targets') }} as targets
    inner join bills as voids on targets.bill_key = voids.bill_key
    inner join bills as others on targets.target_key = others.bill_key
    where
        voids.frequency = 8
        and not voids.is_denied
        -- A denied replacement took nothing, so it does not stand in for the claim that both name.
        and not (others.is_denied and coalesce(voids.original_key = others.original_key, false))
        and not {{ is_later('others', 'voids') }}
        and targets.target_key in (select standing.bill_key from standing)
),

taken_0 as (
    select
        bill_key,
        target_key,
        is_own_claim,
        is_twin
    from options
    where is_own_claim
),

-- Among those that are still free, the first void takes the first claim, the second the second.
{%- for condition in ['is_alike', 'true', 'true'] %}
{%- set taken = 'taken_' ~ loop.index0 %}
turns_{{ loop.index }} as (
    select
        *,
        row_number() over (partition by bill_key order by target_order) as target_turn,
        row_number() over (partition by target_key order by void_order) as void_turn
    from options
    where
        {{ condition }}
        and bill_key not in (select {{ taken }}.bill_key from {{ taken }})
        and target_key not in (select {{ taken }}.target_key from {{ taken }})
),

taken_{{ loop.index }} as (
    select * from {{ taken }}
    union all
    select
        bill_key,
        {{ value_of_lowest('target_key', 'target_turn') }} as target_key,
        false as is_own_claim,
        {{ any_true() }}(is_twin) as is_twin
    from turns_{{ loop.index }}
    where target_turn = void_turn
    group by bill_key
),
{% endfor %}
taken as (
    select
        taken_3.*,
        voids.label,
        voids.is_void_by_status,
        voids.paid_date,
        voids.file_date,
        voids.file_key
    from taken_3
    inner join bills as voids on taken_3.bill_key = voids.bill_key
)

select
    standing.row_id,
    'voided' as action,
    true as is_removed,
    max(taken.label) as replaced_by,
    case when not {{ any_true() }}(not taken.is_twin) then 'twins' end as guess,
    -standing.payment as payment_change
from standing
inner join taken on standing.bill_key = taken.target_key
left join standing as void_lines
    on taken.bill_key = void_lines.bill_key and standing.line_key = void_lines.line_key
where
    not {{ is_later('standing', 'taken') }}
    -- F2: a status voids only its own claim line.
    and not (taken.is_own_claim and taken.is_void_by_status and void_lines.row_id is null)
group by standing.row_id, standing.payment

union all
select
    row_id,
    'void_claim' as action,
    true as is_removed,
    null as replaced_by,
    null as guess,
    -payment as payment_change
from standing
where frequency = 8
