{{ config(enabled=is_enabled()) }}

-- Each party that has episodes and a contract, with its terms. A row that names the party wins.
with parties as (
    select distinct
        attributions.measure_id,
        attributions.rated_as as party,
        attributions.provider_id as party_id,
        {{ plain_tax_id('attributions.provider_id') }} as plain_id
    from {{ ref('episode_measures', 'int_providers__attributions') }} as attributions
    inner join {{ ref('episode_measures', 'int_episodes__included') }} as included
        on attributions.episode_id = included.episode_id
),

offered as (
    select
        parties.*,
        contracts.gain_share,
        contracts.loss_share,
        contracts.gain_limit,
        contracts.loss_limit,
        contracts.episode_cap,
        coalesce(contracts.min_episodes, settings.min_episodes) as min_episodes,
        contracts.gate,
        contracts.gate_share,
        row_number() over (
            partition by parties.measure_id, parties.party, parties.party_id
            order by contracts.party_id asc nulls last
        ) as preference
    from parties
    inner join {{ ref('episode_measures', 'stg_contract') }} as contracts
        on parties.measure_id = contracts.measure_id
        and parties.party = contracts.party
        and parties.plain_id = coalesce(contracts.party_id, parties.plain_id)
    cross join {{ ref('episode_measures', 'int_settings__run') }} as settings
)

select * from offered
where preference = 1
