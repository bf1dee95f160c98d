{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The episodes that a settlement leaves out, and the rows of terms that meet no episode.
with terms as (
    select
        'contract' as table_name,
        measure_id,
        party,
        party_id,
        null as payer_type
    from {{ ref('episode_measures', 'stg_contract') }}
    union all
    select
        'target_price' as table_name,
        measure_id,
        null as party,
        party_id,
        payer_type
    from {{ ref('episode_measures', 'stg_target_price') }}
),

parties as (
    select * from {{ ref('episode_measures', 'int_contracts__parties') }}
),

payer_types as (
    select distinct
        measure_id,
        payer_type
    from {{ ref('episode_measures', 'int_risk__episodes') }}
),

matched as (
    select
        terms.table_name,
        terms.measure_id,
        terms.party,
        terms.party_id,
        terms.payer_type,
        case
            when count(measures.measure_id) = 0 then 'contract_not_built'
            when count(parties.party_id) = 0 then 'contract_party_unused'
            when terms.payer_type is not null and count(payer_types.payer_type) = 0
                then 'contract_payer_unused'
        end as finding
    from terms
    left join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
        on terms.measure_id = measures.measure_id
    left join parties
        on terms.measure_id = parties.measure_id
        and parties.party = coalesce(terms.party, parties.party)
        and parties.plain_id = coalesce(terms.party_id, parties.plain_id)
    left join payer_types
        on terms.measure_id = payer_types.measure_id and terms.payer_type = payer_types.payer_type
    group by terms.table_name, terms.measure_id, terms.party, terms.party_id, terms.payer_type
),

unused as (
    select
        finding,
        table_name || ' ' || measure_id || coalesce(' ' || case
            when finding = 'contract_not_built' then null
            when finding = 'contract_payer_unused' then payer_type
            -- Pages show findings, and a tax id can be a social security number.
            when
                {{ has_pattern('party_id', '([0-9][^0-9]?){8}') }}
                and not {{ has_pattern('party_id', '^[0-9]{10}$') }}
                then '(a tax id, not shown)'
            else coalesce(party_id, party)
        end, '') as subject
    from matched
    where finding is not null
),

left_out as (
    select distinct
        measure_id,
        episode_id,
        paid_cost,
        left_out_reason
    from {{ ref('episode_measures', 'int_contracts__episodes') }}
    where left_out_reason is not null
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    finding,
    subject,
    finding != 'contract_not_built' as is_warning,
    count(*) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from unused
group by finding, subject

union all
select
    'contract_episodes_' || left_out_reason as finding,
    measure_id as subject,
    true as is_warning,
    count(*) as affected_count,
    {{ exact_sum('paid_cost') }} as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from left_out
group by measure_id, left_out_reason
