{{ config(enabled=is_enabled()) }}

-- F4: a bill is a claim's rows of one frequency. These are the bills of the people who have a
-- replacement or a void.
with lines as (
    select * from {{ ref('episode_measures', 'int_feed__single_rows') }}
    where person_id in (
        select acting.person_id from {{ ref('episode_measures', 'int_feed__rows') }} as acting
        where acting.frequency != 1
    )
),

-- A replacement or void that came under its original's id has found it, even if another rule has
-- already removed that original.
originals as (
    select distinct dated_claim_key from {{ ref('episode_measures', 'int_feed__rows') }}
    where frequency = 1 and left_out_reason is null
),

bills as (
    select
        bill_key,
        table_name,
        claim_key,
        dated_claim_key,
        claim_id,
        frequency,
        is_void_by_status,
        max(original_key) as original_key,
        {{ any_true() }}(names_original) as names_original,
        not {{ any_true() }}(status != 'denied') as is_denied,
        coalesce(nullif(sum(payment), 0), max(header_amount), 0) as payment,
        min(service_date) as service_date,
        min(paid_date) as paid_date,
        min(file_date) as file_date,
        min(file_key) as file_key,
        min({{ row_label() }}) as label
    from lines
    group by
        bill_key, table_name, claim_key, dated_claim_key, claim_id, frequency, is_void_by_status
)

select
    bills.*,
    bills.frequency != 1
    and not (bills.names_original or bills.is_void_by_status)
    and originals.dated_claim_key is null as seeks_twins
from bills
left join originals on bills.dated_claim_key = originals.dated_claim_key
