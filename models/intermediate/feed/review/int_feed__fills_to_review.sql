-- The days with a fill that is not plainly final, that such a fill names, or with two payers.
{%- set staged = ref('episode_measures', 'stg_pharmacy_claim') %}

with originals as (
    select original_key from {{ staged }}
    where status = 'void' and original_key is not null
),

claims as (
    select
        day_key,
        min({{ fast_key(["coalesce(data_source, '')"]) }}) as source_key,
        count(*) > 1
        or {{ any_true() }}(
            left_out_reason is not null or is_negative or status = 'void'
            or claim_key in (select originals.original_key from originals)
            or coalesce(original_key in (select originals.original_key from originals), false)
        ) as needs_review
    from {{ staged }}
    group by day_key, claim_key
),

days as (
    select day_key
    from claims
    group by day_key
    having {{ any_true() }}(needs_review) or min(source_key) != max(source_key)
)

select
    *,
    -{{ row_serial() }} as row_id
from {{ staged }}
where day_key in (select days.day_key from days)
