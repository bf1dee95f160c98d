{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The fills that we could not class, or classed by name, and the ten largest drugs of each fault.
with drugs as (
    select
        *,
        sum(fills) over () as all_fills,
        sum(payment) over () as all_payment,
        row_number() over (
            partition by finding
            order by payment desc nulls last, fills desc, subject asc
        ) as size_rank
    from {{ ref('episode_measures', 'int_quality__drug_totals') }}
)

{{ finding(
    'finding',
    "'pharmacy_claim.' || case finding when 'unknown_ndc' then 'ndc_code' else 'drug_name' end",
    'sum(fills)',
    is_warning="case finding
        when 'unknown_ndc' then sum(payment) * 10 > all_payment else finding = 'open_drug_route'
    end",
    dollars='sum(payment)',
    share_of_rows=ratio('sum(fills)', 'all_fills'),
    share_of_dollars=ratio('sum(payment)', 'all_payment'),
) }}
from drugs
where finding is not null
group by finding, all_fills, all_payment

union all
{{ finding(
    "case finding when 'unknown_ndc' then 'largest_unknown_ndc' else 'largest_unknown_route' end",
    'subject',
    'fills',
    is_warning='false',
    dollars='payment',
    share_of_rows=ratio('fills', 'all_fills'),
    share_of_dollars=ratio('payment', 'all_payment'),
    detail="'Its name is ' || drug_name || case
        when finding = 'open_drug_route' then ', which may be ' || replace(routes, ' ', ' or ')
        else ''
    end || '.'",
) }}
from drugs
where finding != 'classed_by_name' and size_rank <= 10
