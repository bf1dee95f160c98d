{{ config(enabled=is_enabled()) }}

-- F8, the guess `two_payers`: the same service with the same units from several data sources is one
-- line, the best-paid. A physician's and a facility's line are two services, and so are two lines
-- of one source, and two lines that name no provider.
{%- set previous = ref('episode_measures', 'int_feed__shares') %}
{%- set columns = [
    'row_id', 'data_source', 'claim_id', 'claim_line_number', 'service_date', 'claim_version',
    'file_name', 'diagnosis_code_1', 'code', 'bill_type', 'content_key', 'given_units',
    'given_paid', 'paid_amount', 'allowed_amount', 'encounter_flag', 'payment', 'own_payment',
] | join(', ') %}

with standing as (
    select
        {{ columns }},
        {{ fast_key([line_service_key(), 'claim_type', 'coalesce(nullif(units, 0), 1)']) }}
            as care_key
    from (
        {{ standing_after(previous, ref('episode_measures', 'int_feed__headed_lines')) }}
    ) as lines
    where not is_conflicting and coalesce(rendering_npi, facility_id) is not null
    union all
    select
        {{ columns }},
        {{ fast_key(['service_key', 'nullif(units, 0)']) }} as care_key
    from ({{ standing_after(previous) }}) as fills
    where not is_conflicting and table_name = 'pharmacy_claim'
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
        {{ fast_key([
            'care_key',
            'row_number() over (partition by care_key, data_source order by own_payment desc, '
            ~ row_order() ~ ')',
        ]) }} as pair_key
    from standing
    where care_key in (select shared.care_key from shared)
),

ranked as (
    select
        *,
        row_number() over (
            partition by pair_key
            order by payment desc, own_payment desc, data_source asc nulls first
        ) as preference
    from paired
),

totals as (
    select
        pair_key,
        max(case when preference = 1 then {{ row_label() }} end) as label,
        coalesce(sum(distinct paid_amount), 0) as all_paid,
        coalesce(max(paid_amount), 0) as best_paid,
        max(allowed_amount) as allowed,
        {{ any_true() }}(encounter_flag) as has_encounter
    from ranked
    group by pair_key
    having count(*) > 1
),

removed as (
    select
        ranked.row_id,
        'second_payer' as action,
        'two_payers' as guess,
        totals.label as replaced_by
    from ranked
    inner join totals on ranked.pair_key = totals.pair_key
    where ranked.preference > 1
),

changed as (
    select
        ranked.row_id,
        'second_payer' as action,
        'two_payers' as guess,
        case
            when totals.allowed > 0
                then greatest(totals.best_paid, least(totals.all_paid, totals.allowed))
            else totals.all_paid
        end as paid_amount,
        totals.allowed as allowed_amount,
        totals.has_encounter as encounter_flag
    from ranked
    inner join totals on ranked.pair_key = totals.pair_key
    where ranked.preference = 1
)

{{ next_stage(
    previous,
    removed=['guess', 'replaced_by'],
    changed=['guess', 'paid_amount', 'allowed_amount', 'encounter_flag'],
) }}
