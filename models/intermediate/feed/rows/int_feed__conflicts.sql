{{ config(enabled=is_enabled()) }}

-- F5: when rows of one claim line and service still differ, the best-paid is the line.
{%- set previous = ref('episode_measures', 'int_feed__voids') %}

with standing as (
    {{ standing_after(previous) }}
    where may_share_line
),

contested as (
    {{ rows_sharing('standing', 'line_key') }}
),

ranked as (
    select
        *,
        row_number() over (
            partition by line_key, service_key
            order by
                payment desc, own_payment desc, header_amount desc nulls last, is_paid desc,
                {{ row_order() }}
        ) as preference
    from contested
),

changed as (
    select
        row_id,
        'conflicting_rows' as action,
        0 * paid_amount as paid_amount,
        0 * allowed_amount as allowed_amount,
        false as encounter_flag,
        true as is_conflicting
    from ranked
    where preference > 1
)

{{ next_stage(
    previous, changed=['paid_amount', 'allowed_amount', 'encounter_flag', 'is_conflicting']
) }}
