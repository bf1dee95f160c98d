{{ config(enabled=is_enabled()) }}

-- F3: in a claim with no negative row, only each line number's highest version stands. When the
-- first line has several versions, the whole claim was restated, and all lower versions go.
{%- set previous = ref('episode_measures', 'int_feed__statuses') %}

with standing as (
    {{ standing_after(previous) }}
    where may_share_line
),

claims as (
    select dated_claim_key
    from standing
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
    from standing
    where dated_claim_key in (select claims.dated_claim_key from claims)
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
        coalesce(claim_version < line_version or claim_version < restated_version, false)
            as is_older
    from compared
),

labelled as (
    select
        row_id,
        is_older,
        {%- set first_label = 'min(case when not is_older then ' ~ row_label() ~ ' end)' %}
        coalesce(
            {{ first_label }} over (partition by dated_claim_key, claim_line_number),
            {{ first_label }} over (partition by dated_claim_key)
        ) as replaced_by
    from judged
),

removed as (
    select
        row_id,
        'older_version' as action,
        replaced_by
    from labelled
    where is_older
)

{{ next_stage(previous, removed=['replaced_by']) }}
