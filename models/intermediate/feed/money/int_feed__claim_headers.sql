{{ config(enabled=is_enabled()) }}

-- F6, the second time: where a claim's lines still differ, those that stand after F5 lend each
-- other a header. When its first line is acute inpatient, all its lines are.
{%- set reviewed = ref('episode_measures', 'int_feed__lines_to_review') %}

with uneven as (
    select
        claim_key,
        {{ any_true() }}({{ shows_skilled_nursing() }}) as has_nursing_line
    from {{ reviewed }}
    where is_uneven
    group by claim_key
    having min({{ header_key() }}) != max({{ header_key() }})
),

lenders as (
    select
        lines.*,
        {{ own_payment('settled.paid_amount', 'settled.allowed_amount') }} as own_payment
    from {{ reviewed }} as lines
    inner join {{ ref('episode_measures', 'int_feed__settled_amounts') }} as settled
        on lines.row_id = settled.row_id
    where lines.claim_key in (select uneven.claim_key from uneven)
),

headers as (
    {{ first_headers('lenders', 'claim_key') }}
),

typed as (
    select
        headers.*,
        case when headers.starts_institutional then 'institutional' end as claim_type,
        uneven.has_nursing_line
    from headers
    inner join uneven on headers.claim_key = uneven.claim_key
)

select
    *,
    {{ is_acute_inpatient('has_nursing_line') }} as starts_acute
from typed
