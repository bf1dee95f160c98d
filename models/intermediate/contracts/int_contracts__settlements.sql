{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- G2 and G3: each party's savings, the margin of chance, and the payment.
with episodes as (
    select * from {{ ref('episode_measures', 'int_contracts__episodes') }}
    where left_out_reason is null
),

sums as (
    select
        measure_id,
        party,
        party_id,
        count(*) as episodes,
        {{ exact_sum('target') }} as target,
        {{ exact_sum('actual') }} as actual,
        {{ exact_sum('target - actual') }} as savings
    from episodes
    group by measure_id, party, party_id
),

spreads as (
    select
        sums.*,
        2 * sqrt(sums.episodes * {{ ratio(
            exact_sum('power(episodes.target - episodes.actual - sums.savings / sums.episodes, 2)'),
            'sums.episodes - 1',
        ) }}) as chance_margin,
        {{ rounded('sums.savings', 2) }} < 0 as is_loss
    from sums
    inner join episodes
        on sums.measure_id = episodes.measure_id
        and sums.party = episodes.party
        and sums.party_id = episodes.party_id
    group by
        sums.measure_id, sums.party, sums.party_id,
        sums.episodes, sums.target, sums.actual, sums.savings
),

judged as (
    select
        spreads.*,
        terms.gain_share,
        terms.loss_share,
        terms.gain_limit,
        terms.loss_limit,
        terms.episode_cap,
        terms.min_episodes,
        terms.gate,
        terms.gate_share,
        gates.gate_standard,
        case when terms.gate is not null then coalesce(gates.is_gate_passed, true) end
            as is_gate_passed,
        case
            when spreads.savings > terms.gain_limit * spreads.target
                then terms.gain_limit * spreads.target
            when not spreads.is_loss then greatest(spreads.savings, 0)
            when -spreads.savings > terms.loss_limit * spreads.target
                then 0 - terms.loss_limit * spreads.target
            else spreads.savings
        end as shared_savings,
        case
            when spreads.episodes < terms.min_episodes then 'too_few'
            when spreads.is_loss then 'loss'
            when not gates.is_gate_passed then 'gate_missed'
            else 'gain'
        end as status
    from spreads
    inner join {{ ref('episode_measures', 'int_contracts__parties') }} as terms
        on spreads.measure_id = terms.measure_id
        and spreads.party = terms.party
        and spreads.party_id = terms.party_id
    left join {{ ref('episode_measures', 'int_contracts__gates') }} as gates
        on spreads.measure_id = gates.measure_id
        and spreads.party = gates.party
        and spreads.party_id = gates.party_id
)

select
    *,
    case
        when status = 'gain' then gain_share * shared_savings
        when status = 'loss' and loss_share > 0 then loss_share * shared_savings
        else 0
    end as payment,
    {{ rounded('abs(savings) - chance_margin', 2) }} <= 0 as is_within_chance
from judged
