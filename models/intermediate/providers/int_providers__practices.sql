{{ config(enabled=is_enabled()) }}

-- S6: a physician's practice is the provider table's, else the one that bills most of their lines.
with providers as (
    select * from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null
),

unplaced as (
    select distinct attributions.provider_id
    from {{ ref('episode_measures', 'int_episodes__attributions') }} as attributions
    left join providers on attributions.provider_id = providers.npi
    where providers.practice_id is null
),

billed as (
    select
        unplaced.provider_id,
        coalesce(totals.billing_tin, totals.rendering_tin, totals.billing_npi) as biller,
        totals.lines as line_count
    from {{ ref('episode_measures', 'int_care__provider_totals') }} as totals
    left join {{ ref('episode_measures', 'int_care__solo_billers') }} as solo
        on totals.billing_npi = solo.billing_npi
    inner join unplaced on coalesce(totals.rendering_npi, solo.billing_npi) = unplaced.provider_id
    where totals.is_paid_in_year and totals.claim_type = 'professional'
),

-- A tax id is the same with and without its hyphens.
billers as (
    select
        provider_id,
        line_count,
        case
            when {{ has_pattern('biller', '^([0-9]-?){9}$') }} then replace(biller, '-', '')
            else biller
        end as practice_id
    from billed
    where biller is not null
),

ranked as (
    select
        provider_id,
        practice_id,
        row_number() over (partition by provider_id order by sum(line_count) desc, practice_id asc)
            as preference
    from billers
    group by provider_id, practice_id
),

placed as (
    select
        npi as provider_id,
        practice_id
    from providers
    where practice_id is not null
    union all
    select
        provider_id,
        practice_id
    from ranked
    where preference = 1
)

select
    placed.provider_id,
    placed.practice_id,
    min(providers.practice_name) over (partition by placed.practice_id) as practice_name
from placed
left join providers on placed.provider_id = providers.npi
