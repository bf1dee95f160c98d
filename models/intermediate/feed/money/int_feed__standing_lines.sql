-- F6, the second time: the medical lines that stand after F5 lend each other a header. When a
-- claim's first line is acute inpatient, all its lines are. The stages keep the amounts.
{%- set headed = ref('episode_measures', 'int_feed__headed_lines') %}
{%- set settled = ref('episode_measures', 'int_feed__conflicts') %}
{%- set amounts = ['paid_amount', 'allowed_amount', 'units', 'encounter_flag'] %}

with lenders as (
    select
        lines.*,
        settled.own_payment
    from {{ headed }} as lines
    inner join ({{ standing_after(settled) }}) as settled on lines.row_id = settled.row_id
    where lines.is_uneven
),

{{ first_headers('lenders', 'claim_key') }},

stays as (
    select claim_key
    from (
        select
            *,
            case when starts_institutional then 'institutional' end as claim_type
        from headers
    ) as first_lines
    where {{ is_acute_inpatient() }}
),

filled as (
    select
        settled.given_paid,
        settled.given_units,
        settled.content_key,
        settled.code,
        stays.claim_key is not null as is_in_stay_claim,
        {{ with_headers(columns_except(headed, amounts + ['took_header']), 'lines.took_header') }}
    from {{ headed }} as lines
    inner join ({{ standing_after(settled) }}) as settled on lines.row_id = settled.row_id
    left join headers on lines.claim_key = headers.claim_key
    left join stays on lines.claim_key = stays.claim_key
)

select
    *,
    is_in_stay_claim or {{ is_acute_inpatient() }} as is_acute
from filled
