"""Seeded claims that are final but look like faults, and corrections to lay over them."""

import random

from tests.rulings.people import ASTHMA, Plan

PEOPLE = 120
THERAPY = ["97110", "97140", "97530"]


def repeated_test(person, day, fee):
    """The extract holds the corrected second test, and not the claim that it replaced."""
    person.visit(day, "82947", ASTHMA, fee).visit(day, "82947", ASTHMA, fee, claim_frequency_code=7)


def second_emergency_visit(person, day, fee):
    person.facility(day, "99283", ASTHMA, fee, "0450")
    person.facility(day, "99283", ASTHMA, fee, "0450", bill_type_code="137", hcpcs_modifier_1="27")


def both_sides(person, day, fee):
    person.visit(day, "20610", ASTHMA, fee, hcpcs_modifier_1="LT")
    person.line("20610", fee, hcpcs_modifier_1="RT")


def equal_fees(person, day, fee):
    person.visit(day, THERAPY[0], ASTHMA, fee, data_source="therapy")
    for code in THERAPY[1:]:
        person.line(code, fee)


def home_visits(person, day, fee):
    person.facility(day, "G0299", ASTHMA, fee, "0551", bill_type_code="329")
    for week in (1, 2, 3):
        person.line("G0299", fee, claim_line_start_date=day + 7 * week)


def per_diem_stay(person, day, fee):
    person.stay(day, day + 1, ASTHMA, 20 * fee, revenue_center_code="0120")
    person.line(paid=20 * fee, revenue_center_code="0200")


def capitation(person, day, fee):
    person.visit(day, dx=ASTHMA, paid=0, encounter_flag=1).line("90686", fee, encounter_flag=None)


def shared_ids(person, day, fee):
    """A bill, another source's bill and a fill."""
    claim_id = f"{person.id}-shared-{day}"
    person.visit(day, dx=ASTHMA, paid=fee, claim_id=claim_id, paid_date=day + 30)
    person.visit(day, "94010", ASTHMA, fee, claim_id=claim_id, data_source="carve-out")
    person.fill(day, "albuterol inhaled", paid=fee, claim_id=claim_id, paid_date=day)


def two_sources(person, day, fee):
    for source in ("medical", "carve-out"):
        person.visit(day, "90837", ASTHMA, fee, data_source=source)
        person.fill(day, "montelukast oral", paid=fee, data_source=source)


def own_versions(person, day, fee):
    person.visit(day, dx=ASTHMA, paid=fee, claim_version=2).line("94010", 2 * fee, claim_version=0)


def itemised_bill(person, day, fee):
    person.facility(day, "94640", ASTHMA, fee).line(None, fee + 1, revenue_center_code="0250")


def birth_code(person, day, fee):
    person.visit(day, dx=f"V30.00,{ASTHMA}", paid=fee)


def two_endoscopists(person, day, fee):
    for by, paid in (("first", 3 * fee), ("second", fee)):
        person.visit(day, "45378", paid=paid, by=by, place_of_service_code="24")
    person.visit(day, "88305", paid=fee, by="first")


FINAL = [
    *(repeated_test, second_emergency_visit, both_sides, equal_fees, home_visits, per_diem_stay),
    *(capitation, shared_ids, two_sources, own_versions, itemised_bill, birth_code),
    two_endoscopists,
]


def final_claims(seed):
    chance, plan = random.Random(seed), Plan("random")
    for _ in range(PEOPLE):
        person = plan.asthma(born=f"{chance.randrange(1955, 2000)}-03-10")
        for day in chance.sample(range(0, 330, 2), 6):
            chance.choice(FINAL)(person, day, chance.choice([25, 40, 40, 75]))
    return plan.tables()


def corrections(row, chance):
    """Rows that a raw feed might add to this one. They need not make sense together."""
    paid = row["paid_amount"]
    other = {"claim_id": f"{row['claim_id']}-{chance.choice('ab')}"}
    named = other | {"original_claim_id": row["claim_id"]}
    later = chance.choice([{}, {"file_name": "second"}, {"paid_date": "2016-03-01"}])
    changes = chance.choice(
        [
            [{}],
            [{"paid_amount": -paid}],
            [other | {"paid_amount": -paid}],
            [named | {"paid_amount": -paid / 2}],
            [{"paid_amount": paid + 5}],
            [{"paid_amount": paid + 5, "claim_version": 3}],
            [other | {"claim_status": "denied"}],
            [named | {"claim_status": "reversed"}],
            *(
                [
                    [other | {"claim_frequency_code": chance.choice("78")}],
                    [named | {"claim_frequency_code": 7, "claim_start_date": "2014-01-01"}],
                    [other | {"paid_amount": 0, "claim_paid_amount": n} for n in (90, -90, 70)],
                    [{"claim_line_number": 9, "diagnosis_code_1": None, "bill_type_code": None}],
                ]
                if "claim_type" in row
                else []
            ),
        ]
    )
    return [row | change | later for change in changes]


def raw_feed(seed):
    chance, tables = random.Random(seed), final_claims(seed)
    for name in ("medical_claim", "pharmacy_claim"):
        chosen = chance.sample(tables[name], len(tables[name]) // 6)
        tables[name] += [added for row in chosen for added in corrections(row, chance)]
    return tables
