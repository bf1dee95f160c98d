{{ config(enabled=is_enabled(), materialized='view') }}

{%- set reviewed = ref('episode_measures', 'int_feed__lines_to_review') %}
{%- set replaced = ['paid_amount', 'allowed_amount', 'units', 'encounter_flag', 'took_header'] %}

with filled as (
    select
        lines.paid_amount as given_paid,
        lines.units as given_units,
        coalesce(lines.hcpcs_code, lines.revenue_code) as code,
        coalesce(headers.starts_acute, false) as starts_acute,
        coalesce(headers.has_nursing_line, false) as has_nursing_line,
        {{ with_headers(columns_except(reviewed, replaced), 'lines.took_header') }}
    from {{ reviewed }} as lines
    left join {{ ref('episode_measures', 'int_feed__claim_headers') }} as headers
        on lines.claim_key = headers.claim_key
),

marked as (
    select
        *,
        (has_nursing_line and bill_type is null) or {{ shows_skilled_nursing() }}
            as is_nursing_claim
    from filled
)

select
    *,
    starts_acute or {{ is_acute_inpatient('is_nursing_claim') }} as is_acute
from marked
