{{ config(enabled=is_enabled()) }}

-- S6: the practice of each physician's episode. It is the provider table's; else the tax id of the
-- line that made them responsible, where the measure has one; else their usual biller.
with providers as (
    select * from {{ ref('episode_measures', 'stg_provider') }}
    where left_out_reason is null
),

attributions as (
    select found.*
    from {{ ref('episode_measures', 'int_episodes__attributions') }} as found
    inner join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
        on found.measure_id = measures.measure_id
    where measures.provider_kind = 'physician'
),

billed as (
    select
        coalesce(totals.rendering_npi, solo.billing_npi) as provider_id,
        {{ plain_tax_id('coalesce(totals.billing_tin, totals.rendering_tin, totals.billing_npi)') }}
            as practice_id,
        totals.lines as line_count
    from {{ ref('episode_measures', 'int_care__provider_totals') }} as totals
    left join {{ ref('episode_measures', 'int_care__solo_billers') }} as solo
        on totals.billing_npi = solo.billing_npi
    where totals.is_paid_in_year and totals.claim_type = 'professional'
),

usual as (
    select
        provider_id,
        practice_id,
        row_number() over (partition by provider_id order by sum(line_count) desc, practice_id asc)
            as preference
    from billed
    where practice_id is not null
    group by provider_id, practice_id
),

placed as (
    select
        attributions.measure_id,
        attributions.episode_id,
        attributions.provider_id,
        coalesce(providers.practice_id, {{ plain_tax_id('deciding.tax_id') }}, usual.practice_id)
            as practice_id
    from attributions
    left join providers on attributions.provider_id = providers.npi
    left join {{ ref('episode_measures', 'int_defined__providers') }} as deciding
        on attributions.episode_id = deciding.episode_id
        and attributions.provider_id = deciding.provider_id
        and not attributions.is_overridden
    left join usual on attributions.provider_id = usual.provider_id and usual.preference = 1
),

-- A name in the provider table is that of the physician's listed or usual practice.
names as (
    select
        coalesce(providers.practice_id, usual.practice_id) as practice_id,
        min(providers.practice_name) as practice_name
    from providers
    left join usual on providers.npi = usual.provider_id and usual.preference = 1
    group by coalesce(providers.practice_id, usual.practice_id)
)

select
    placed.measure_id,
    placed.episode_id,
    placed.provider_id,
    placed.practice_id,
    names.practice_name
from placed
left join names on placed.practice_id = names.practice_id
where placed.practice_id is not null
