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

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    finding,
    'pharmacy_claim.' || case finding when 'unknown_ndc' then 'ndc_code' else 'drug_name' end
        as subject,
    finding = 'open_drug_route' or (finding = 'unknown_ndc' and sum(payment) * 10 > all_payment)
        as is_warning,
    sum(fills) as affected_count,
    sum(payment) as affected_dollars,
    {{ ratio('sum(fills)', 'all_fills') }} as share_of_rows,
    {{ ratio('sum(payment)', 'all_payment') }} as share_of_dollars,
    null as detail
from drugs
where finding is not null
group by finding, all_fills, all_payment

union all
select
    case finding when 'unknown_ndc' then 'largest_unknown_ndc' else 'largest_unknown_route' end
        as finding,
    subject,
    false as is_warning,
    fills as affected_count,
    payment as affected_dollars,
    {{ ratio('fills', 'all_fills') }} as share_of_rows,
    {{ ratio('payment', 'all_payment') }} as share_of_dollars,
    'Its name is ' || drug_name || case
        when finding = 'open_drug_route' then ', which may be ' || replace(routes, ' ', ' or ')
        else ''
    end || '.' as detail
from drugs
where finding != 'classed_by_name' and size_rank <= 10
