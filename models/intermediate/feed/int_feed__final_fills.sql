{{ config(enabled=is_enabled(), materialized='view') }}

{%- set staged = ref('episode_measures', 'stg_pharmacy_claim') %}
{%- set reviewed = ref('episode_measures', 'int_feed__fills_to_review') %}
{%- set replaced = {
    'paid_amount': 'standing.paid_amount',
    'allowed_amount': 'standing.allowed_amount',
    'encounter_flag': 'standing.encounter_flag',
    'days_supply': to_integer('standing.units'),
} %}

with standing as (
    select * from {{ ref('episode_measures', 'int_feed__centres') }}
    where not is_removed
),

fills as (
    select
        {{ final_columns(staged) | reject('eq', 'line_id') | join(', ') }},
        line_id
    from {{ staged }} as staged
    where
        not exists (
            select 1 from {{ reviewed }} as reviewed
            where reviewed.day_key = staged.day_key
        )
    union all
    select
        {%- for column in final_columns(staged) if column != 'line_id' %}
        {{ replaced.get(column, 'reviewed.' ~ column) }} as {{ column }},
        {%- endfor %}
        {{ fast_key(['reviewed.row_id']) }} as line_id
    from {{ reviewed }} as reviewed
    inner join standing on reviewed.row_id = standing.row_id
)

select
    *,
    {{ payment_columns() }}
from fills
