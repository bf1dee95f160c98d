{{ config(enabled=is_enabled(), materialized='table') }}

-- The terms of each contract, and what is wrong with them. A null party_id is every party.
{%- set shares = ['gain_share', 'loss_share', 'gain_limit', 'loss_limit', 'gate_share'] %}

with given as (
    select
        lower(measure_id) as measure_id,
        coalesce(lower(party), 'provider') as party,
        {{ named_party('party_id') }} as party_id,
        {%- for column in shares %}
        {{ column }} as typed_{{ column }},
        {{ share_from_text(column) }} as {{ column }},
        {%- endfor %}
        episode_cap,
        min_episodes,
        lower(gate) as gate,
        unreadable_column
    from ({{ read_input('contract') }}) as own
)

select
    measure_id,
    party,
    party_id,
    coalesce(gain_share, 0.5) as gain_share,
    coalesce(loss_share, 0) as loss_share,
    gain_limit,
    loss_limit,
    {{ to_double('episode_cap') }} as episode_cap,
    {{ to_integer('min_episodes') }} as min_episodes,
    gate,
    gate_share,
    {{ joined(' ', ['measure_id', 'party', 'party_id']) }} as row_key,
    case
        when unreadable_column is not null then 'its ' || unreadable_column || ' cannot be read'
        when party not in ('provider', 'practice') then 'party must be provider or practice'
        {%- for column in shares %}
        when typed_{{ column }} is not null and not coalesce({{ column }} between 0 and 1, false)
            then
                '{{ column }} must be a share from 0 to 1, as 0.5 or 50%, not '
                || typed_{{ column }}
        {%- endfor %}
        when episode_cap <= 0 then 'episode_cap must be above 0, or blank for no cap'
        when min_episodes != floor(min_episodes) or min_episodes not between 0 and 1000000
            then 'min_episodes must be a whole number from 0 to 1,000,000'
        when gate is null and gate_share is not null then 'it has a gate_share, but no gate'
        when count(*) over (partition by measure_id, party, party_id) > 1
            then 'another row is for the same measure and party'
    end as problem
from given
