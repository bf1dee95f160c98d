{{ config(enabled=is_enabled()) }}

-- The share of lines and of dollars whose code is unknown, and the ten largest such codes.
with line_faults as (
    select * from {{ ref('episode_measures', 'int_care__provider_totals') }}
),

coded as (
    select
        'procedure_code' as kind,
        'medical_claim.hcpcs_code' as subject,
        case when categories.betos_code is null then totals.hcpcs_code end as unknown_code,
        totals.lines,
        totals.payment
    from {{ ref('episode_measures', 'int_counts__line_totals') }} as totals
    inner join {{ ref('episode_measures', 'int_codes__procedure_categories') }} as categories
        on totals.hcpcs_code = categories.hcpcs_code
    union all
    select
        'diagnosis' as kind,
        'medical_claim.diagnosis_code_1' as subject,
        unknown_diagnosis as unknown_code,
        lines,
        payment
    from line_faults
    union all
    select
        'specialty' as kind,
        'medical_claim.rendering_npi' as subject,
        case
            when specialists.specialty is null
                then coalesce(line_faults.rendering_npi, solo.billing_npi, '(none)')
        end as unknown_code,
        line_faults.lines,
        line_faults.payment
    from line_faults
    left join {{ ref('episode_measures', 'int_care__solo_billers') }} as solo
        on line_faults.billing_npi = solo.billing_npi
    left join {{ ref('episode_measures', 'stg_provider') }} as specialists
        on coalesce(line_faults.rendering_npi, solo.billing_npi) = specialists.npi
        and specialists.left_out_reason is null
    where line_faults.claim_type = 'professional'
),

by_code as (
    select
        kind,
        subject,
        unknown_code,
        sum(lines) as lines,
        sum(payment) as payment,
        sum(sum(lines)) over (partition by kind) as all_lines,
        sum(sum(payment)) over (partition by kind) as all_payment,
        row_number() over (
            partition by kind, unknown_code is null
            order by sum(payment) desc, sum(lines) desc, unknown_code asc
        ) as size_rank
    from coded
    group by kind, subject, unknown_code
),

by_kind as (
    select
        kind,
        subject,
        all_lines,
        all_payment,
        sum(case when unknown_code is not null then lines else 0 end) as lines,
        sum(case when unknown_code is not null then payment else 0 end) as payment
    from by_code
    group by kind, subject, all_lines, all_payment
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'unknown_' || kind as finding,
    subject,
    payment * 10 > all_payment as is_warning,
    lines as affected_count,
    payment as affected_dollars,
    {{ ratio('lines', 'all_lines') }} as share_of_rows,
    {{ ratio('payment', 'all_payment') }} as share_of_dollars,
    null as detail
from by_kind
where lines > 0

union all
select
    'largest_unknown_' || kind as finding,
    unknown_code as subject,
    false as is_warning,
    lines as affected_count,
    payment as affected_dollars,
    {{ ratio('lines', 'all_lines') }} as share_of_rows,
    {{ ratio('payment', 'all_payment') }} as share_of_dollars,
    case when unknown_code = '(none)' then 'This one stands for lines that name none.' end
        as detail
from by_code
where unknown_code is not null and size_rank <= 10
