{{ config(enabled=is_enabled(), materialized='view') }}

-- One row per medical claim as it was delivered, with the signs that a feed rule may act on it.
with lines as (
    select
        *,
        {{ own_payment() }} as own_payment,
        {{ is_acute_inpatient(shows_skilled_nursing()) }} as is_acute,
        status != 'denied' as is_counted
    from {{ ref('episode_measures', 'int_feed__delivered_lines') }}
),

marked as (
    select
        *,
        {{ fast_key(['person_id']) }} as person_key,
        {{ fast_key(["coalesce(data_source, '')"]) }} as source_key,
        {{ feed_key() }} as feed_key,
        {{ service_code_key() }} as service_code_key,
        {{ header_key() }} as header_key,
        coalesce(claim_start_date, service_date) as start_date,
        status = 'void' or {{ billed_frequency() }} != 1 as is_correction
    from lines
),

claims as (
    select
        claim_key,
        person_key,
        source_key,
        min(feed_key) as feed_key,
        min(least(start_date, service_date)) as first_day,
        max(greatest(start_date, service_date)) as last_day,
        min(original_key) as lowest_original,
        max(original_key) as highest_original,
        count(*) as row_count,
        -- Powers of two add up to 2^n - 1, or twice that, only if no line number comes twice.
        sum(case when claim_line_number between 0 and 50 then power(2, claim_line_number) end)
            as line_bits,
        min(header_key) != max(header_key) as is_uneven,
        coalesce(min(claim_version) != max(claim_version), false) as has_versions,
        {{ any_true() }}(is_correction or is_negative or {{ is_centre_colonoscopy() }})
            as acts_on_others,
        {{ any_true() }}(
            left_out_reason is not null or {{ is_total_line() }} or {{ is_known_centre() }}
        ) as has_odd_line,
        {{ any_true() }}(coalesce(paid_amount, 0) != 0 and left_out_reason is null)
            as has_line_payments,
        {{ claim_payment_sums() }}
    from marked
    group by claim_key, person_key, source_key
),

shaped as (
    select
        *,
        {{ claim_shape() }} as shape,
        row_count = 1 or coalesce(
            line_bits + 1 = power(2, least(row_count, 60))
            or line_bits + 2 = power(2, least(row_count, 60) + 1),
            false
        ) as is_numbered
    from claims
)

select
    claim_key,
    person_key,
    source_key,
    feed_key,
    first_day,
    last_day,
    lowest_original,
    highest_original,
    row_count,
    is_uneven,
    has_line_payments,
    acts_on_others,
    acts_on_others or has_odd_line or is_uneven or has_versions or not is_numbered
    or shape in ('repeated', 'first_line')
    or coalesce(claim_paid_amount > 0 and not has_line_payments, false) as needs_review,
    has_several_services and lines_with_money > 0 and shape != 'adds_up' as tells_about_feed
from shaped
