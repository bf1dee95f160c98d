{{ config(enabled=is_enabled()) }}

-- F4, the guess `twins`: the claims that a replacement or void may mean when it names none.
with bills as (
    select * from {{ ref('episode_measures', 'int_feed__bills') }}
),

seekers as (
    select claim_key from bills
    where seeks_twins and {{ is_guessed('twins') }}
),

people as (
    select person_id from {{ ref('episode_measures', 'int_feed__rows') }}
    where claim_key in (select seekers.claim_key from seekers)
),

details as (
    select
        row_id,
        {{ fast_key([
            'person_id', 'data_source', 'claim_type', 'left(bill_type, 2)',
            "case when claim_type = 'institutional' then facility_id
                else coalesce(rendering_npi, facility_id) end",
            'coalesce(claim_start_date, service_date)',
        ]) }} as twin_key,
        {{ is_acute_inpatient('false') }} as is_acute,
        {{ shows_skilled_nursing() }} as shows_skilled_nursing,
        {{ is_total_line() }} as is_total,
        hcpcs_code is not null as has_procedure,
        {{ has_modifier('repeated_service') }} as is_repeat,
        case when {{ has_modifier('left_side') }} then 1 else 0 end
        - case when {{ has_modifier('right_side') }} then 1 else 0 end as side,
        case diagnosis_code_type
            when 'icd-9-cm' then {{ is_in_set('diagnosis_code_1', 'birth', 'icd-9-cm') }}
            when 'icd-10-cm' then {{ is_in_set('diagnosis_code_1', 'birth', 'icd-10-cm') }}
        end as is_birth
    from {{ ref('episode_measures', 'int_feed__lines_to_review') }}
    where person_id in (select people.person_id from people)
),

-- A claim with no procedure code is known by its revenue codes.
lines as (
    select
        details.*,
        standing.code,
        standing.status,
        standing.bill_key,
        rank() over (
            partition by standing.bill_key
            order by
                details.is_total or standing.code is null asc,
                details.has_procedure desc,
                standing.own_payment desc
        ) = 1 as is_best_paid,
        {{ to_text('standing.service_date') }} || {{ row_key() }} as line_order
    from {{ ref('episode_measures', 'int_feed__single_rows') }} as standing
    inner join details on standing.row_id = details.row_id
),

claims as (
    select
        bills.bill_key,
        bills.claim_key,
        bills.seeks_twins,
        {{ value_of_lowest('lines.twin_key', 'lines.line_order') }} as twin_key,
        {{ any_true() }}(lines.is_acute) and not {{ any_true() }}(lines.shows_skilled_nursing)
            as is_acute,
        coalesce({{ any_true() }}(lines.is_birth), false) as is_birth
    from bills
    inner join lines on bills.bill_key = lines.bill_key
    group by bills.bill_key, bills.claim_key, bills.seeks_twins
),

same_start as (
    select
        actors.bill_key,
        others.bill_key as target_key,
        actors.is_acute and others.is_acute as are_stays
    from claims as actors
    inner join claims as others
        on actors.twin_key = others.twin_key
        and actors.claim_key != others.claim_key
        and actors.is_birth = others.is_birth
    where actors.seeks_twins
)

select
    bill_key,
    target_key
from same_start
where are_stays
union distinct
select
    same_start.bill_key,
    same_start.target_key
from same_start
inner join bills on same_start.bill_key = bills.bill_key
inner join lines as own on same_start.bill_key = own.bill_key
inner join lines as theirs on same_start.target_key = theirs.bill_key and own.code = theirs.code
where
    theirs.is_best_paid
    and not (own.is_total or theirs.is_total)
    -- A bill that is denied whole acts on nothing, but its twins are reported.
    and (own.status != 'denied' or bills.is_denied)
    and own.is_repeat = theirs.is_repeat
    and own.side * theirs.side >= 0
