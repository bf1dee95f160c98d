{{ config(enabled=is_enabled()) }}

-- C2, step 2: a negative line cancels one positive line of the same size and service: its own
-- claim's first, then that of the claim which it names, then the earliest. The size of a line
-- with no money is its units (F2).
{%- set previous = ref('episode_measures', 'int_feed__repeats') %}
{%- set delivery = ['paid_date', 'file_date', 'file_key', 'claim_version'] %}
{%- set positive_delivery = 'case when not is_negative then ' ~ fast_key(delivery) ~ ' end' %}

with negatives as (
    select service_key from {{ ref('episode_measures', 'int_feed__rows') }}
    where is_negative
),

sized as (
    select
        *,
        {{ fast_key([
            'service_key', 'abs(row_size)',
            'case when row_size = 0 then coalesce(nullif(abs(units), 0), 1) end',
        ]) }} as size_key
    from ({{ standing_after(previous) }}) as standing
    where service_key in (select negatives.service_key from negatives)
),

-- Where no positive line is known to be the earliest, the one most like the negative line goes.
round_0 as (
    select
        row_id,
        size_key,
        claim_key,
        dated_claim_key,
        claim_line_number,
        is_negative,
        {{ row_label() }} as label,
        case when is_negative then original_key else claim_key end as named_key,
        case
            when
                min({{ positive_delivery }}) over (partition by size_key)
                = max({{ positive_delivery }}) over (partition by size_key)
                then details_key
        end as likeness,
        row_number() over (
            partition by size_key
            order by
                status = 'denied', {{ delivery | join(' nulls first, ') }} nulls first,
                not is_void_by_status, frequency, {{ row_order() }}
        ) as place,
        cast(null as {{ fast_key_type() }}) as pair_0
    from sized
),

-- Each round pairs the lines that are still free and agree in its columns, first with first.
{%- for closeness in [
    ['claim_key', 'claim_line_number', 'likeness'], ['claim_key'], ['named_key'], ['likeness'], []
] %}
{%- set alike = ['size_key', 'pair_' ~ loop.index0] + closeness %}
{%- set same = 'partition by ' ~ alike | join(', ') %}
{%- set turn = 'row_number() over (' ~ same ~ ', is_negative order by place)' %}
round_{{ loop.index }} as (
    select
        *,
        case
            when pair_{{ loop.index0 }} is not null then pair_{{ loop.index0 }}
            when {{ turn }} <= count(*) over ({{ same }}) - count(*) over ({{ same }}, is_negative)
                then {{ fast_key([loop.index, turn] + alike) }}
        end as pair_{{ loop.index }}
    from round_{{ loop.index0 }}
),
{% endfor %}
cancelled as (
    select
        row_id,
        dated_claim_key,
        case
            when not is_negative
                then max(case when is_negative then label end) over (partition by pair_5)
        end as cancelled_by
    from round_5
    where pair_5 is not null
),

-- When all of a claim's money is cancelled, its lines that never had any go too, but for capitated
-- care.
claims as (
    select
        standing.row_id,
        cancelled.cancelled_by,
        cancelled.row_id is not null as is_cancelled,
        {%- set claim = 'over (partition by standing.dated_claim_key)' %}
        not coalesce(standing.encounter_flag, false)
        and max(abs(standing.row_size)) over (partition by standing.line_key) = 0
        and max(abs(standing.row_size)) {{ claim }} > 0
        and max(
            case when cancelled.row_id is null then abs(standing.row_size) else 0 end
        ) {{ claim }} = 0 as is_left_over,
        min(cancelled.cancelled_by) {{ claim }} as claim_cancelled_by
    from ({{ standing_after(previous) }}) as standing
    left join cancelled on standing.row_id = cancelled.row_id
    where standing.dated_claim_key in (select touched.dated_claim_key from cancelled as touched)
),

removed as (
    select
        row_id,
        case when is_cancelled then 'reversed' else 'line_of_reversed_claim' end as action,
        case when is_cancelled then cancelled_by else claim_cancelled_by end as replaced_by
    from claims
    where is_cancelled or is_left_over
)

{{ next_stage(previous, removed=['replaced_by']) }}
