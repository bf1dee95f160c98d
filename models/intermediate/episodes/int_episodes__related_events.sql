{{ config(enabled=is_enabled()) }}

-- An event that meets several rules counts once (P7). It names a rule about its own code before
-- one about its claim's diagnosis, and that before one about another line.
with related as (
    {{ stack_measures('related_events', [
        'episode_id', 'event_type', 'event_id', 'related_by', 'related_code', 'rule_table',
    ]) }}
),

ranked as (
    select
        *,
        row_number() over (
            partition by episode_id, event_type, event_id
            order by
                case related_by
                    when 'same_facility_claim' then 3 when 'related_diagnosis' then 2 else 1
                end,
                related_by,
                related_code,
                rule_table
        ) as preference
    from related
)

select
    episode_id,
    event_type,
    event_id,
    related_by,
    related_code,
    rule_table
from ranked
where preference = 1
