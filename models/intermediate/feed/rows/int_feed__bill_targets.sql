{{ config(enabled=is_enabled()) }}

-- F4: a replacement or void acts on the first of these that exists: the claim that it names, with
-- the other claims that name it; the other rows of its own claim; its twins.
with actors as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
    where frequency != 1
),

targets as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
    where frequency != 8
),

options as (
    {%- for column in ['claim_key', 'original_key'] %}
    select
        actors.bill_key,
        targets.bill_key as target_key,
        1 as tier
    from actors
    inner join targets
        on actors.original_key = targets.{{ column }} and actors.bill_key != targets.bill_key
    union distinct
    {%- endfor %}
    select
        actors.bill_key,
        targets.bill_key as target_key,
        2 as tier
    from actors
    inner join targets
        on actors.dated_claim_key = targets.dated_claim_key and actors.bill_key != targets.bill_key
    union distinct
    select
        twins.bill_key,
        twins.target_key,
        3 as tier
    from {{ ref('episode_measures', 'int_feed__twins') }} as twins
    inner join targets on twins.target_key = targets.bill_key
),

ranked as (
    select
        *,
        min(tier) over (partition by bill_key) as first_tier
    from options
)

select
    bill_key,
    target_key,
    tier = 2 as is_own_claim,
    tier = 3 as is_twin
from ranked
where tier = first_tier
