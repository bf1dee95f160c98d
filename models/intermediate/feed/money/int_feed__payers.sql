{{ config(enabled=is_enabled()) }}

-- F8, the guess `two_payers`: the same service with the same units from several data sources is one
-- line, the best-paid. A physician's and a facility's line are two services, and so are two lines
-- of one source, and two lines that name no provider.
{%- set columns %}
row_id, data_source, claim_id, claim_line_number, service_date, claim_version, file_name,
diagnosis_code_1, code, bill_type, content_key, given_units, given_paid
{%- endset %}

with amounts as (
    select * from {{ ref('episode_measures', 'int_feed__shared_amounts') }}
    where not is_conflicting
),

lines as (
    select
        {{ columns }},
        {{ fast_key([line_service_key(), 'claim_type']) }} as service_key,
        1 as default_units
    from {{ ref('episode_measures', 'int_feed__headed_lines') }}
    where coalesce(rendering_npi, facility_id) is not null
    union all
    select
        {{ columns }},
        service_key,
        null as default_units
    from {{ ref('episode_measures', 'int_feed__rows') }}
    where table_name = 'pharmacy_claim'
),

standing as (
    select
        lines.*,
        amounts.paid_amount,
        amounts.allowed_amount,
        amounts.encounter_flag,
        amounts.payment,
        amounts.own_payment,
        {{ fast_key([
            'lines.service_key', 'coalesce(nullif(amounts.units, 0), lines.default_units)'
        ]) }} as care_key
    from lines
    inner join amounts on lines.row_id = amounts.row_id
),

shared as (
    select care_key
    from standing
    where {{ is_guessed('two_payers') }}
    group by care_key
    having min(coalesce(data_source, '')) != max(coalesce(data_source, ''))
),

-- Each source's best-paid line of a service belongs with the other sources' best-paid, and so on.
paired as (
    select
        *,
        row_number() over (
            partition by care_key, data_source order by own_payment desc, {{ row_order() }}
        ) as turn
    from standing
    where care_key in (select shared.care_key from shared)
),

ranked as (
    select
        *,
        row_number() over (
            partition by care_key, turn
            order by payment desc, own_payment desc, data_source asc nulls first
        ) as preference
    from paired
),

totals as (
    select
        care_key,
        turn,
        max(case when preference = 1 then {{ row_label() }} end) as label,
        coalesce(sum(distinct paid_amount), 0) as all_paid,
        coalesce(max(paid_amount), 0) as best_paid,
        max(allowed_amount) as allowed,
        {{ any_true() }}(encounter_flag) as has_encounter
    from ranked
    group by care_key, turn
    having count(*) > 1
),

merged as (
    select
        ranked.row_id,
        ranked.preference > 1 as is_removed,
        ranked.payment as old_payment,
        totals.label,
        case
            when totals.allowed > 0
                then greatest(totals.best_paid, least(totals.all_paid, totals.allowed))
            else totals.all_paid
        end as paid_amount,
        totals.allowed as allowed_amount,
        totals.has_encounter as encounter_flag
    from ranked
    inner join totals on ranked.care_key = totals.care_key and ranked.turn = totals.turn
)

select
    row_id,
    'second_payer' as action,
    is_removed,
    case when is_removed then label end as replaced_by,
    'two_payers' as guess,
    case when is_removed then 0 else {{ payment() }} end - old_payment as payment_change,
    {{ to_money('paid_amount') }} as paid_amount,
    {{ to_money('allowed_amount') }} as allowed_amount,
    encounter_flag
from merged
