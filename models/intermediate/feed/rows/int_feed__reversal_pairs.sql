{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- C2, step 2: a negative line cancels one positive line of the same size and service: its own
-- claim's first, then that of the claim which it names, then the earliest. The size of a line
-- with no money is its units (F2).
with negatives as (
    select service_key from {{ ref('episode_measures', 'int_feed__rows') }}
    where is_negative
),

sized as (
    select
        *,
        {{ row_label() }} as label,
        {{ fast_key([
            'service_key', 'abs(given_size)',
            'case when given_size = 0 then coalesce(nullif(abs(given_units), 0), 1) end',
        ]) }} as size_key,
        case
            when not is_negative
                then {{ fast_key(['paid_date', 'file_date', 'file_key', 'claim_version']) }}
        end as positive_delivery
    from {{ ref('episode_measures', 'int_feed__current_rows') }}
    where service_key in (select negatives.service_key from negatives)
),

sizes as (
    select
        size_key,
        count(*) > 2 as has_choice,
        min(positive_delivery) = max(positive_delivery) as came_together
    from sized
    group by size_key
    having {{ any_true() }}(is_negative) and {{ any_true() }}(not is_negative)
),

-- Where no positive line is known to be the earliest, the one most like the negative line goes.
round_0 as (
    select
        sized.*,
        case when sized.is_negative then sized.original_key else sized.claim_key end as named_key,
        case when sizes.came_together then sized.details_key end as likeness,
        row_number() over (
            partition by sized.size_key
            order by
                sized.status = 'denied',
                sized.paid_date nulls first,
                sized.file_date nulls first,
                sized.file_key nulls first,
                sized.claim_version nulls first,
                not sized.is_void_by_status,
                sized.frequency,
                {{ row_order() }}
        ) as place,
        cast(null as {{ fast_key_type() }}) as pair_0
    from sized
    inner join sizes on sized.size_key = sizes.size_key
    where sizes.has_choice
),

-- Each round pairs the lines that are still free and agree in its columns, first with first.
{%- for closeness in [
    ['claim_key', 'claim_line_number', 'likeness'], ['claim_key'], ['named_key'], ['likeness'], []
] %}
{%- set alike = (['size_key', 'pair_' ~ loop.index0] + closeness) | join(', ') %}
turns_{{ loop.index }} as (
    select
        *,
        row_number() over (partition by {{ alike }}, is_negative order by place)
            as turn_{{ loop.index }},
        count(*) over (partition by {{ alike }})
        - count(*) over (partition by {{ alike }}, is_negative) as opposites_{{ loop.index }}
    from round_{{ loop.index0 }}
),

round_{{ loop.index }} as (
    select
        *,
        case
            when pair_{{ loop.index0 }} is not null then pair_{{ loop.index0 }}
            when turn_{{ loop.index }} <= opposites_{{ loop.index }}
                then {{ fast_key([loop.index, 'turn_' ~ loop.index] + alike.split(', ')) }}
        end as pair_{{ loop.index }}
    from turns_{{ loop.index }}
),
{% endfor %}
paired as (
    select
        row_id,
        dated_claim_key,
        is_negative,
        label,
        pair_5 as pair_key
    from round_5
    where pair_5 is not null
    union all
    select
        sized.row_id,
        sized.dated_claim_key,
        sized.is_negative,
        sized.label,
        sized.size_key as pair_key
    from sized
    inner join sizes on sized.size_key = sizes.size_key
    where not sizes.has_choice
)

select
    row_id,
    dated_claim_key,
    case
        when not is_negative
            then max(case when is_negative then label end) over (partition by pair_key)
    end as cancelled_by
from paired
