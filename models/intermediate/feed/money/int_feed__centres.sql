{{ config(enabled=is_enabled()) }}

-- F11: a surgery centre shows by its modifier or specialty. Failing both, the guess `centres` takes
-- the dearer of two providers who bill one colonoscopy at a centre.
with standing as (
    select
        *,
        coalesce(rendering_npi, billing_npi) as provider_id,
        {{ is_known_centre() }} as is_known_centre,
        {{ is_centre_colonoscopy() }} as is_at_centre,
        {{ is_helper() }} as is_helper,
        {{ has_modifier('co_surgeon') }} as is_co_surgeon
    from {{ ref('episode_measures', 'int_feed__standing_lines') }}
),

days as (
    select {{ fast_key(['person_id', 'service_date']) }} as day_key from standing
    where is_at_centre and {{ is_guessed('centres') }}
),

lines as (
    select
        *,
        coalesce({{ is_in_set('hcpcs_code', 'colonoscopy', 'hcpcs', 'colonoscopy') }}, false)
            as is_colonoscopy,
        -- A facility's money may stand on its other lines, which F9 has yet to package.
        {{ any_true() }}(is_paid) over (partition by claim_key, service_date) as is_on_paid_claim
    from standing
    where {{ fast_key(['person_id', 'service_date']) }} in (select days.day_key from days)
),

colonoscopies as (
    select
        *,
        {{ any_true() }}(
            (is_paid and is_known_centre) or (is_on_paid_claim and claim_type = 'institutional')
        ) over (partition by person_id, service_date) as has_facility_bill
    from lines
    where is_colonoscopy
),

providers as (
    select
        person_id,
        service_date,
        provider_id,
        sum(case
            when is_colonoscopy and is_paid and not is_helper then nullif(allowed_amount, 0)
        end) as allowed,
        sum(case when is_colonoscopy and is_paid and not is_helper then payment end) as paid,
        {{ any_true() }}(is_co_surgeon or has_specialty) as is_physician
    from lines
    where claim_type = 'professional'
    group by person_id, service_date, provider_id
),

pairs as (
    select
        person_id,
        service_date,
        min(provider_id) as one_id,
        max(provider_id) as other_id
    from colonoscopies
    where is_at_centre and is_paid and not (is_helper or has_facility_bill)
    group by person_id, service_date, hcpcs_code
    having count(distinct provider_id) = 2
),

centres as (
    select distinct
        dearer.person_id,
        dearer.service_date,
        dearer.provider_id
    from pairs
    inner join providers as dearer
        on pairs.person_id = dearer.person_id
        and pairs.service_date = dearer.service_date
        and dearer.provider_id in (pairs.one_id, pairs.other_id)
    inner join providers as cheaper
        on pairs.person_id = cheaper.person_id
        and pairs.service_date = cheaper.service_date
        and cheaper.provider_id in (pairs.one_id, pairs.other_id)
    where
        coalesce(dearer.allowed > cheaper.allowed, dearer.paid > cheaper.paid)
        and not dearer.is_physician
)

select
    standing.row_id,
    case when standing.is_known_centre then 'surgery_centre' else 'inferred_surgery_centre' end
        as action,
    false as is_removed,
    {{ no_text() }} as replaced_by,
    case when not standing.is_known_centre then 'centres' end as guess,
    0 as payment_change,
    standing.payment
from standing
left join centres
    on standing.person_id = centres.person_id
    and standing.service_date = centres.service_date
    and standing.provider_id = centres.provider_id
where
    standing.is_known_centre
    or (centres.provider_id is not null and standing.claim_type = 'professional')
