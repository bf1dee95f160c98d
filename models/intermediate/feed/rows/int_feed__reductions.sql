{{ config(enabled=is_enabled()) }}

-- C2, step 3: any other negative line reduces the largest line of its service, at most to 0. It
-- prefers its own kind of bill, as a physician's and a facility's line can be one service. A line
-- with no money reduces the units of another with none (F2).
with undone as (
    select service_key from {{ ref('episode_measures', 'int_feed__unreversed_rows') }}
    where is_negative
),

restated as (
    select
        standing.*,
        coalesce(restatements.paid_amount, standing.given_paid) as paid_amount,
        coalesce(restatements.allowed_amount, standing.given_allowed) as allowed_amount
    from {{ ref('episode_measures', 'int_feed__unreversed_rows') }} as standing
    left join {{ ref('episode_measures', 'int_feed__restatements') }} as restatements
        on standing.row_id = restatements.row_id
    where
        not coalesce(restatements.is_removed, false)
        and standing.service_key in (select undone.service_key from undone)
),

sized as (
    select
        *,
        {{ row_label() }} as label,
        {{ payment() }} as old_payment,
        coalesce(nullif({{ own_payment() }}, 0), given_header, 0) as size,
        coalesce(nullif(abs(given_units), 0), 1) as unit_count
    from restated
),

services as (
    select
        *,
        size != 0 as has_money
    from sized
),

positives as (
    select
        *,
        row_number() over (
            partition by service_key, has_money, is_facility
            order by frequency = 8 asc, size desc, unit_count desc, {{ row_order() }}
        ) as by_size
    from services
    where not is_negative and status != 'denied'
),

negatives as (
    select
        services.*,
        positives.row_id as target_id,
        positives.label as target_label,
        -- A copay above the price leaves a negative payment for real care.
        coalesce(
            positives.row_id is null and services.allowed_amount > 0 and services.given_units > 0,
            false
        ) as is_real_care,
        row_number() over (
            partition by services.row_id
            order by case when services.is_facility = positives.is_facility then 0 else 1 end
        ) as preference
    from services
    left join positives
        on services.service_key = positives.service_key
        and services.has_money = positives.has_money
        and positives.by_size = 1
    where services.is_negative
),

reductions as (
    select
        target_id,
        sum(least(coalesce(nullif(paid_amount, 0), given_header, 0), 0)) as paid,
        sum(least(coalesce(allowed_amount, 0), 0)) as allowed,
        sum(case when has_money then 0 else unit_count end) as unit_count
    from negatives
    where preference = 1
    group by target_id
),

changed as (
    select
        positives.row_id,
        'reduced_another_line' as action,
        positives.old_payment,
        {{ reduced('positives.paid_amount', 'reductions.paid') }} as paid_amount,
        {{ reduced('positives.allowed_amount', 'reductions.allowed') }} as allowed_amount,
        {{ reduced('positives.given_header', 'reductions.paid') }} as header_amount,
        case
            when reductions.unit_count = 0 then positives.given_units
            else greatest(positives.unit_count - reductions.unit_count, 0)
        end as units,
        positives.given_encounter and reductions.unit_count < positives.unit_count
            as encounter_flag
    from positives
    inner join reductions on positives.row_id = reductions.target_id
    union all
    select
        row_id,
        'copay_above_price' as action,
        old_payment,
        0 as paid_amount,
        allowed_amount,
        given_header as header_amount,
        given_units as units,
        given_encounter as encounter_flag
    from negatives
    where is_real_care
)

select
    row_id,
    action,
    false as is_removed,
    {{ no_text() }} as replaced_by,
    {{ no_text() }} as guess,
    {{ payment() }} - old_payment as payment_change,
    paid_amount,
    allowed_amount,
    header_amount,
    {{ to_money('units') }} as units,
    encounter_flag
from changed

union all
select
    row_id,
    case when target_id is null then 'negative_without_a_match' else 'reduced_another_line' end
        as action,
    true as is_removed,
    target_label as replaced_by,
    null as guess,
    -old_payment as payment_change,
    null as paid_amount,
    null as allowed_amount,
    null as header_amount,
    null as units,
    null as encounter_flag
from negatives
where preference = 1 and not is_real_care
