{{ config(enabled=is_enabled(), materialized='view') }}

-- Paid outpatient lines with their price (P2, P9) and category (P6).
with billed as (
    select
        *,
        {{ billed_units() }} as billed_units,
        {{ line_price_key() }} as rate_key,
        hcpcs_code || coalesce(' ' || case when is_ours then modifier else modifier_1 end, '')
        || ' only ' || {{ priced_side() }} as side_key,
        -- D5: a nursing line or a home health period stands for a span of days.
        case
            when is_skilled_nursing and {{ is_in_set('revenue_code', 'nursing_days', 'revenue') }}
                then coalesce(line_end_date, claim_end_date)
            when {{ is_in_set('revenue_code', 'home_health_period', 'revenue') }}
                then claim_end_date
        end as span_end,
        is_ours and {{ is_unlisted() }} as is_unlisted
    from {{ ref('episode_measures', 'int_pricing__paid_lines') }}
),

prices as (
    select * from {{ ref('episode_measures', 'int_pricing__prices') }}
    where event_type = 'line'
),

lines as (
    select
        billed.*,
        coalesce(sided.price_method, prices.price_method) as price_method,
        coalesce(sided.price_key, prices.price_key) as price_key,
        coalesce(sided.rate, prices.rate) as rate,
        {{ to_double("case
            when prices.unit = 'billed_unit'
                then case when billed.units > 0 then billed.units else 1 end
            else coalesce(counts.counted_units, billed.billed_units)
        end") }} as priced_units
    from billed
    left join prices
        on billed.rate_key = prices.price_key
        -- P2: only the user can price an unlisted code. An earlier run may hold a rate for it.
        and (prices.price_method = 'line_price' or not billed.is_unlisted)
    -- P9: a given price with a side wins, but not over an earlier run's rate.
    left join prices as sided
        on billed.side_key = sided.price_key
        and (sided.is_from_earlier_run or not coalesce(prices.is_from_earlier_run, false))
    left join {{ ref('episode_measures', 'int_pricing__line_units') }} as counts
        on billed.rate_key = counts.price_key and billed.billed_units = counts.billed_units
),

categories as (
    select * from {{ ref('episode_measures', 'int_codes__procedure_categories') }}
)

select
    lines.person_id,
    lines.line_id as event_id,
    lines.data_source,
    lines.claim_id,
    lines.claim_line_number,
    lines.service_date,
    {{ greatest_known(['lines.service_date', 'lines.span_end']) }} as last_day,
    case
        when lines.claim_type = 'institutional' then 'outpatient_facility'
        else coalesce(categories.service_category, 'unclassified')
    end as service_category,
    categories.betos_code,
    case
        when lines.hcpcs_code is not null then 'hcpcs'
        when lines.revenue_code is not null then 'revenue'
    end as code_type,
    coalesce(lines.hcpcs_code, lines.revenue_code) as code,
    case when lines.is_ours then lines.modifier else lines.modifier_1 end as modifier,
    lines.diagnosis_code_type,
    lines.diagnosis_code_1 as principal_diagnosis,
    coalesce(lines.price_method, 'own_payment') as price_method,
    lines.price_key,
    lines.priced_units as units,
    coalesce(lines.rate, {{ ratio('greatest(lines.own_payment, 0)', 'lines.priced_units') }})
        as unit_price,
    lines.payment,
    lines.care_setting,
    case
        when lines.claim_type = 'institutional' then lines.facility_id
        else coalesce(lines.rendering_npi, lines.billing_npi)
    end as billed_by,
    lines.pricing
from lines
left join categories on lines.hcpcs_code = categories.hcpcs_code
