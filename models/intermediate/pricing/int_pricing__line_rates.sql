{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Payments per unit of every member's outpatient lines in the measurement year (P1, P2).
select
    case when hcpcs_code is not null then 'procedure_rate' else 'revenue_rate' end as price_method,
    price_key,
    {{ ratio('sum(priced_payment)', 'sum(priced_lines * counted_units)') }} as rate,
    cast(sum(priced_lines) as bigint) as claims
from {{ ref('episode_measures', 'int_pricing__line_units') }}
where priced_lines > 0
group by hcpcs_code, price_key
