{{ config(enabled=is_enabled('colonoscopy')) }}

-- Section 7: who performed the colonoscopy (K6). A named physician goes before a billing id (C14),
-- and that before the facility's bill. A surgery centre's line names no one (F11).
with candidates as (
    select * from {{ ref('episode_measures', 'int_colonoscopy__candidates') }}
),

coded_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'colonoscopy' and code_set = 'colonoscopy'
),

-- A facility's line counts wherever on its claim the money stands.
lines as (
    select
        kept.*,
        case
            when kept.claim_type = 'professional' then {{ counts_as_paid('kept') }}
            else {{ any_true() }}({{ counts_as_paid('kept') }}) over (partition by kept.claim_key)
        end as has_payment
    from {{ ref('episode_measures', 'int_care__lines') }} as kept
    where kept.claim_key in (select coded_lines.claim_key from coded_lines)
),

performers as (
    select * from lines
    where provider_id is not null and has_payment and not {{ is_helper() }}
),

ranked as (
    select
        candidates.episode_id,
        performers.provider_id,
        row_number() over (
            partition by candidates.episode_id
            order by
                performers.claim_type = 'professional' desc,
                performers.rendering_npi is null asc,
                performers.payment desc,
                performers.provider_id asc
        ) as preference
    from candidates
    inner join coded_lines
        on candidates.person_id = coded_lines.person_id
        and candidates.trigger_date = coded_lines.procedure_date
    inner join performers on coded_lines.line_id = performers.line_id
)

select
    episode_id,
    provider_id,
    'single' as attribution_type
from ranked
where preference = 1
