"""Other ways to bill the same care, as SQL that rewrites final claims. Each comes from a ruling.

`picked(id)` holds for a seeded half. `plain` lists the claims that have money on every line and no
service in common with another claim; `paid` those of them that the plan paid for.
"""

_OVERPAID = "paid_amount * 1.25 as paid_amount, allowed_amount * 1.25 as allowed_amount"
_TAKEN_BACK = "paid_amount * -1.25 as paid_amount, allowed_amount * -1.25 as allowed_amount"
_PLAIN = "claim_id in (from plain) and picked(claim_id)"
_PAID = "claim_id in (from paid) and picked(claim_id)"
_FACILITY = "claim_type = 'institutional'"
_NO_STAY = "(claim_type = 'professional' or bill_type_code = '131')"
_DIAGNOSES = [f"diagnosis_code_{position}" for position in range(1, 11)]
_CENTRES = "rendering_npi in (select npi from provider where specialty like 'Ambulatory%')"


def _also(table, where, *versions):
    """Adds a changed copy of the rows for each version."""
    copies = [f"select * replace ({changes}) from {table} where {where}" for changes in versions]
    return f"insert into {table} {' union all '.join(copies)};"


def _claims_and_fills(where, *versions, first=""):
    return "".join(
        (f"update {table} set {first} where {where};" if first else "")
        + _also(table, where, *versions)
        for table in ("medical_claim", "pharmacy_claim")
    )


def _whole_claim(where, amount):
    """Sets both amounts from the claim's sums. Charges keep the lines' proportions."""
    paid, allowed = (amount.format(f"sums.{name}") for name in ("paid", "allowed"))
    return f"""
        update medical_claim
        set paid_amount = {paid}, allowed_amount = {allowed}, charge_amount = 2 * allowed_amount
        from sums where claim_id = sums.id and {where};
    """


def _total_line(where):
    return _also(
        "medical_claim",
        f"{where} and claim_line_number = 1",
        "99 as claim_line_number, '0001' as revenue_center_code, null as hcpcs_code,"
        " (select paid from sums where id = claim_id) as paid_amount,"
        " (select allowed from sums where id = claim_id) as allowed_amount,"
        " (select 2 * allowed from sums where id = claim_id) as charge_amount",
    )


# These change which rows there are, or what they paid, so each stands alone.
PAYMENTS = {
    "C2 repeated in the next file": _claims_and_fills("picked(claim_id)", "'z' as file_name"),
    "C2 repeated in one file": _claims_and_fills("picked(claim_id)", "file_name as file_name"),
    "C2 reversed within the claim": _claims_and_fills(_PLAIN, _OVERPAID, _TAKEN_BACK),
    "C2 reversed by another claim": _claims_and_fills(
        _PLAIN,
        f"{_OVERPAID}, 'A' || claim_id as claim_id",
        f"{_TAKEN_BACK}, 'B' || claim_id as claim_id",
    ),
    "C2 paid twice, reversed once": _claims_and_fills(
        _PLAIN,
        "'Z' || claim_id as claim_id",
        "'Z' || claim_id as claim_id, -paid_amount as paid_amount,"
        " -allowed_amount as allowed_amount",
    ),
    "C2 partly taken back": _claims_and_fills(
        _PAID,
        "-7.77 as paid_amount, -7.77 as allowed_amount, 'B' || claim_id as claim_id",
        first="paid_amount = paid_amount + 7.77, allowed_amount = allowed_amount + 7.77",
    ),
    "C2 changed and changed back": _claims_and_fills(
        _PLAIN, f"{_OVERPAID}, 'y' as file_name", "'z' as file_name"
    ),
    "F2 other words for paid": _claims_and_fills(
        _PLAIN, f"{_OVERPAID}, 'Pending' as claim_status", first="claim_status = 'Approved'"
    ),
    "F2 capitated care reversed by its units": _also(
        "medical_claim",
        _PLAIN,
        *(
            f"0 as paid_amount, 0 as allowed_amount, true as encounter_flag,"
            f" '{letter}' || claim_id as claim_id, {units} as service_unit_quantity"
            for letter, units in (("A", 9), ("B", -9))
        ),
    ),
    "F2 fills reversed by their status": _also(
        "pharmacy_claim",
        _PLAIN,
        "'A' || claim_id as claim_id",
        "'B' || claim_id as claim_id, 'A' || claim_id as original_claim_id,"
        " 'reversed' as claim_status",
    ),
    "F3 restated, by file date": _claims_and_fills(
        _PLAIN,
        f"{_OVERPAID}, file_date - 1 as file_date, 'z' as file_name",
        first="file_date = date '2026-05-01'",
    ),
    "F3 restated, by file name": _claims_and_fills(_PLAIN, f"{_OVERPAID}, 'a' as file_name"),
    "F3 version 10 after version 9": _claims_and_fills(
        _PLAIN, f"{_OVERPAID}, 9 as claim_version, 'z' as file_name", first="claim_version = 10"
    ),
    "F4 replaced twice": f"""
        update medical_claim
        set claim_frequency_code = '7', original_claim_id = 'O' || claim_id,
            paid_date = '2026-05-03'
        where {_PLAIN};
    """
    + _also(
        "medical_claim",
        _PLAIN,
        f"{_OVERPAID}, 'Z' || claim_id as claim_id, paid_date - 1 as paid_date",
        "original_claim_id as claim_id, null as original_claim_id, '1' as claim_frequency_code,"
        " paid_date - 2 as paid_date",
    ),
    "F4 replaced under its own id": f"""
        update medical_claim set claim_frequency_code = '7', paid_date = '2026-05-03'
        where {_PLAIN};
    """
    + _also(
        "medical_claim",
        _PLAIN,
        f"{_OVERPAID}, claim_line_number + 50 as claim_line_number, '1' as claim_frequency_code,"
        " paid_date - 1 as paid_date",
    ),
    "F6 a facility on the first line, and a biller on all": f"""
        update medical_claim set
            billing_npi = '1000000000', facility_npi = if(claim_line_number = 1, facility_npi, null)
        where {_FACILITY}
    """,
    "F5 a row for each diagnosis": _also(
        "medical_claim", f"{_PLAIN} and diagnosis_code_1 < 'Z7'", "'Z7189' as diagnosis_code_1"
    ),
    "F7 only on the total line": _whole_claim(f"{_FACILITY} and {_PAID}", "0")
    + _total_line(f"{_FACILITY} and {_PAID}"),
    "F7 only in claim_paid_amount": _whole_claim(_PAID, "null")
    + "update medical_claim set claim_paid_amount = paid"
    + f" from sums where claim_id = id and {_PAID}",
    "F7 on every line of a stay": _whole_claim("bill_type_code like '11_'", "{}"),
    "F7 on every line of a feed": _whole_claim(_NO_STAY, "{}"),
    "F7 on the first line of a feed": _whole_claim(_NO_STAY, "if(claim_line_number = 1, {}, 0)"),
    "F7 line by line, with their sum": """
        update medical_claim set claim_paid_amount = paid from sums where claim_id = id
    """,
    "F8 the same payment from two sources": _claims_and_fills(
        _PLAIN, "'the other' as data_source, 'A' || claim_id as claim_id"
    ),
    "F9 a case rate": """
        create table moved as
        select
            claim_id as id,
            first(claim_line_number order by allowed_amount desc, claim_line_number)
                filter (hcpcs_code is not null) as receiver,
            sum(paid_amount) filter (hcpcs_code is null) as paid,
            sum(allowed_amount) filter (hcpcs_code is null) as allowed
        from medical_claim where bill_type_code = '131'
        group by claim_id having receiver is not null and paid is not null;
        update medical_claim
        set paid_amount = paid_amount + paid, allowed_amount = allowed_amount + allowed
        from moved where claim_id = id and claim_line_number = receiver;
        delete from medical_claim where hcpcs_code is null and claim_id in (select id from moved)
    """,
    "F11 a centre known by its payment": f"""
        update medical_claim as centre set rendering_npi = '8000000001'
        where {_CENTRES} and (person_id, claim_start_date) in (
            select (person_id, claim_start_date) from (
                select person_id, claim_start_date from medical_claim
                where place_of_service_code = '24' and hcpcs_code similar to '453..|G01..'
                group by person_id, claim_start_date, hcpcs_code
                having
                    min(paid_amount) > 0 and count(*) = 2
                    and arg_max({_CENTRES}, paid_amount)
            )
        )
        and (select count(*) from medical_claim where claim_id = centre.claim_id) = 1
    """,
    "F12 a span corrected by a later file": """
        update eligibility set file_date = '2026-05-01';
    """
    + _also(
        "eligibility",
        "true",
        "null as enrollment_end_date, true as pharmacy_benefit, file_date - 1 as file_date",
    ),
    "F12 a row for each benefit": """
        update eligibility set file_date = '2026-05-01';
        insert into eligibility
        select * replace (false as medical_benefit, file_date + 1 as file_date)
        from eligibility where pharmacy_benefit;
        update eligibility set pharmacy_benefit = false where medical_benefit
    """,
    "F12 open-ended monthly rows": """
        create or replace table eligibility as
        select * exclude (month) replace (
            month::date as enrollment_start_date, null::date as enrollment_end_date
        )
        from eligibility, generate_series(
            enrollment_start_date, coalesce(enrollment_end_date, '2026-03-01'), interval 1 month
        ) as calendar (month)
    """,
    "F12 the dead left enrolled": """
        update eligibility set enrollment_end_date = null where enrollment_end_date = death_date;
        update eligibility set death_date = null where person_id in (
            select person_id from medical_claim where discharge_disposition_code = '20'
        )
    """,
}

# These can be laid over one another, and over a raw feed.
SPELLINGS = {
    "F1 placeholders": """
        update medical_claim set
            hcpcs_code = coalesce(hcpcs_code, '00000'),
            hcpcs_modifier_1 = coalesce(hcpcs_modifier_1, '~'),
            drg_code = coalesce(drg_code, '???'),
            revenue_center_code = coalesce(revenue_center_code, '-'),
            diagnosis_code_2 = coalesce(diagnosis_code_2, 'UNKNOWN'),
            rendering_npi = coalesce(rendering_npi, 'UNK'),
            facility_npi = coalesce(facility_npi, '9999999999')
        where picked(claim_id);
        update pharmacy_claim set days_supply = 999 where days_supply is null
    """,
    "F6 a header on the first lines only": f"""
        update medical_claim set {", ".join(f"{name} = null" for name in _DIAGNOSES)}
        where claim_line_number > 2 and picked(claim_id);
        update medical_claim set
            bill_type_code = null, drg_code = null, facility_npi = null, billing_npi = null,
            admission_date = null, discharge_date = null
        where {_FACILITY} and claim_line_number > 2 and picked(claim_id)
    """,
    "F10 claims for a baby": _also(
        "medical_claim",
        "claim_type = 'professional' and paid_amount > 0 and picked(person_id)"
        " and coalesce(claim_status, 'paid') = 'paid' and claim_frequency_code is null"
        " and person_id in (select person_id from eligibility where birth_date < '2005-01-01')",
        *(
            f"'{code}' || claim_id as claim_id, '{code}' as diagnosis_code_1,"
            f" '700000000{number}' as rendering_npi"
            for number, code in enumerate(("Z3800", "P599"))
        ),
    ),
    "F11 a centre known by the claim": f"""
        update medical_claim set
            rendering_npi = '8' || rendering_npi[2:],
            rendering_specialty = if(picked(person_id), '261QA1903X', null),
            hcpcs_modifier_2 = if(picked(person_id), null, 'SG')
        where {_CENTRES}
    """,
}
