{{ config(enabled=is_enabled()) }}

-- F4: a replacement never takes a later row. Of two replacements the one that names the other
-- wins, then the latest, then the highest id.
with bills as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
),

pairs as (
    select
        actors.*,
        targets.target_key,
        targets.is_twin,
        coalesce(actors.original_key = rivals.claim_key, false) as names_rival,
        coalesce(rivals.original_key = actors.claim_key, false) as is_named_by_rival,
        {{ is_later('actors', 'rivals') }}
        or (not {{ is_later('rivals', 'actors') }} and actors.claim_id > rivals.claim_id)
            as is_ahead,
        rivals.frequency = 7 and not rivals.is_denied as has_rival
    from {{ ref('episode_measures', 'int_feed__bill_targets') }} as targets
    inner join bills as actors on targets.bill_key = actors.bill_key
    inner join bills as rivals on targets.target_key = rivals.bill_key
    where actors.frequency = 7 and not actors.is_denied
)

select
    standing.row_id,
    'replaced' as action,
    true as is_removed,
    max(pairs.label) as replaced_by,
    case when not {{ any_true() }}(not pairs.is_twin) then 'twins' end as guess,
    -standing.payment as payment_change
from {{ ref('episode_measures', 'int_feed__single_rows') }} as standing
inner join pairs on standing.bill_key = pairs.target_key
where
    not {{ is_later('standing', 'pairs') }}
    and case
        when not pairs.has_rival then true
        when pairs.names_rival != pairs.is_named_by_rival then pairs.names_rival
        else pairs.is_ahead
    end
group by standing.row_id, standing.payment
