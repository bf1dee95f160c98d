{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- G2: each party's quality gate. One with no episode in the denominator has no row, and passes.
with compared as (
    select
        terms.measure_id,
        terms.party,
        terms.party_id,
        outcomes.better,
        coalesce(terms.gate_share, outcomes.expected_share, outcomes.peer_share) as gate_standard,
        -- An agreed share must be reached. Any other need only be reached by the interval.
        case
            when terms.gate_share is not null then outcomes.share_met
            when outcomes.better = 'lower' then outcomes.wilson_low
            else outcomes.wilson_high
        end as best_share
    from {{ ref('episode_measures', 'int_contracts__parties') }} as terms
    inner join {{ ref('episode_measures', 'int_providers__outcomes') }} as outcomes
        on terms.measure_id = outcomes.measure_id
        and terms.party = outcomes.rated_as
        and terms.party_id = outcomes.provider_id
        and terms.gate = outcomes.indicator
)

select
    measure_id,
    party,
    party_id,
    gate_standard,
    {{ rounded('best_share - gate_standard', 9) }}
    * case when better = 'lower' then -1 else 1 end >= 0 as is_gate_passed
from compared
