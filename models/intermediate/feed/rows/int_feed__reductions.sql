{{ config(enabled=is_enabled()) }}

-- C2, step 3: any other negative line reduces the largest line of its service, at most to 0. It
-- prefers its own kind of bill, as a physician's and a facility's line can be one service. A line
-- with no money reduces the units of another with none (F2).
{%- set previous = ref('episode_measures', 'int_feed__restatements') %}

with undone as (
    select service_key from {{ ref('episode_measures', 'int_feed__rows') }}
    where is_negative
),

services as (
    select
        *,
        {{ row_label() }} as label,
        row_size != 0 as has_money,
        coalesce(nullif(abs(units), 0), 1) as unit_count
    from ({{ standing_after(previous) }}) as standing
    where service_key in (select undone.service_key from undone)
),

positives as (
    select
        *,
        row_number() over (
            partition by service_key, has_money, is_facility
            order by frequency = 8 asc, row_size desc, unit_count desc, {{ row_order() }}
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
            positives.row_id is null and services.allowed_amount > 0 and services.units > 0, false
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
        sum(least(coalesce(nullif(paid_amount, 0), header_amount, 0), 0)) as paid,
        sum(least(coalesce(allowed_amount, 0), 0)) as allowed,
        sum(case when has_money then 0 else unit_count end) as unit_count
    from negatives
    where preference = 1
    group by target_id
),

removed as (
    select
        row_id,
        case when target_id is null then 'negative_without_a_match' else 'reduced_another_line' end
            as action,
        target_label as replaced_by
    from negatives
    where preference = 1 and not is_real_care
),

changed as (
    select
        positives.row_id,
        'reduced_another_line' as action,
        {%- for amount, less in {
            'paid_amount': 'paid', 'header_amount': 'paid', 'allowed_amount': 'allowed'
        }.items() %}
        case
            when positives.{{ amount }} > 0
                then greatest(positives.{{ amount }} + reductions.{{ less }}, 0)
            else positives.{{ amount }}
        end as {{ amount }},
        {%- endfor %}
        case
            when reductions.unit_count = 0 then positives.units
            else greatest(positives.unit_count - reductions.unit_count, 0)
        end as units,
        positives.encounter_flag and reductions.unit_count < positives.unit_count as encounter_flag
    from positives
    inner join reductions on positives.row_id = reductions.target_id
    union all
    select
        row_id,
        'copay_above_price' as action,
        0 as paid_amount,
        header_amount,
        allowed_amount,
        units,
        encounter_flag
    from negatives
    where is_real_care
)

{{ next_stage(previous, removed=['replaced_by'], changed=[
    'paid_amount', 'header_amount', 'allowed_amount', 'units', 'encounter_flag'
]) }}
