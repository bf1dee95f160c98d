{{ config(enabled=is_enabled()) }}

-- The days with a fill that is not plainly final, that such a fill names, or with two payers.
{%- set staged = ref('episode_measures', 'stg_pharmacy_claim') %}

with originals as (
    select distinct original_key as named_key from {{ staged }}
    where status = 'void' and original_key is not null
),

claims as (
    select
        fills.day_key,
        min({{ fast_key(["coalesce(data_source, '')"]) }}) as source_key,
        count(*) > 1 as has_several_rows,
        {{ any_true() }}(
            fills.left_out_reason is not null or fills.is_negative or fills.status = 'void'
            or coalesce(named.named_key, naming.named_key) is not null
        ) as needs_review
    from {{ staged }} as fills
    left join originals as named on fills.claim_key = named.named_key
    left join originals as naming on fills.original_key = naming.named_key
    group by fills.day_key, fills.claim_key
),

days as (
    select day_key
    from claims
    group by day_key
    having {{ any_true() }}(has_several_rows or needs_review) or min(source_key) != max(source_key)
)

select
    staged.*,
    {{ file_key() }} as file_key,
    {{ content_key(staged) }} as content_key,
    {{ fast_key(['person_id', 'service_date', 'drug_key']) }} as service_key,
    -{{ row_serial() }} as row_id
from {{ staged }} as staged
inner join days on staged.day_key = days.day_key
