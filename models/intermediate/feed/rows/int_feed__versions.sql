{{ config(enabled=is_enabled()) }}

-- F3: in a claim with no negative row, only each line number's highest version stands. When the
-- first line has several versions, the whole claim was restated, and all lower versions go.
with claims as (
    select dated_claim_key
    from {{ ref('episode_measures', 'int_feed__rows') }}
    where left_out_reason is null
    group by dated_claim_key
    having min(claim_version) < max(claim_version) and not {{ any_true() }}(is_negative)
),

-- A top-up is no version.
marked as (
    select
        *,
        case when not {{ is_top_up() }} then claim_version end as stated_version,
        rank() over (partition by dated_claim_key order by claim_line_number nulls first) = 1
            as is_first_line
    from {{ ref('episode_measures', 'int_feed__rows') }}
    where left_out_reason is null and dated_claim_key in (select claims.dated_claim_key from claims)
),

compared as (
    select
        *,
        max(stated_version) over (partition by dated_claim_key, claim_line_number) as line_version,
        nullif(
            max(case when is_first_line then stated_version end)
                over (partition by dated_claim_key),
            min(case when is_first_line then stated_version end)
                over (partition by dated_claim_key)
        ) as restated_version
    from marked
),

judged as (
    select
        *,
        {{ row_label() }} as label,
        coalesce(claim_version < line_version or claim_version < restated_version, false)
            as is_older
    from compared
),

labeled as (
    select
        *,
        coalesce(
            min(case when not is_older then label end)
                over (partition by dated_claim_key, claim_line_number),
            min(case when not is_older then label end) over (partition by dated_claim_key)
        ) as replaced_by
    from judged
)

select
    row_id,
    'older_version' as action,
    true as is_removed,
    replaced_by,
    {{ no_text() }} as guess,
    -given_payment as payment_change
from labeled
where is_older
