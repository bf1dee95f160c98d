"""A small plan with a contract for each clause. Its measurement year is 2015.

Each operation has one standard price, so the episodes of a stratum have one expected cost.
"""

from hashlib import md5

from tests.rulings.people import ASTHMA, Plan

KNEE, MINOR, MAJOR, SPINE, THERAPY = "27447", "27125", "27130", "22612", "97110"
INFECTED, FRAIL, EXERCISED = "998.59", "799.3", "V57.1"
TAX_ID = "123-45-6789"

plan = Plan("contracts")


def operation(code, by, paid, dx=(), **span):
    return plan.person(day_0="2015-06-15", **span).visit(
        0, code, ",".join(["715.96", *dx]), paid, by
    )


def knees(by, *amounts, marked=0, dx=INFECTED, **terms):
    """Knee operations at a price of $20,000, of which the first few have a diagnosis."""
    if terms:
        contract("knee", party_id=by, **{"min_episodes": 1} | terms)
    return [operation(KNEE, by, paid, [dx] * (n < marked)) for n, paid in enumerate(amounts)]


def contract(measure_id, **terms):
    plan.add("contract", measure_id=measure_id, **terms)


def price(measure_id, dollars, **scope):
    plan.add("target_price", measure_id=measure_id, price=dollars, **scope)


def rule(measure_id, role, name, code, **columns):
    system = "hcpcs" if role == "trigger" else "icd-9-cm"
    row = {"measure_id": measure_id, "role": role, "name": name, "code_system": system}
    plan.add("episode_code", **row, code=code, **columns)


for measure in ("knee", "hip", "spine"):
    plan.add("episode_definition", measure_id=measure, attributed_to="physician")
for code, rate in {KNEE: 1000, THERAPY: 1000, MINOR: 1000, MAJOR: 3000, SPINE: 1000}.items():
    plan.add("line_price", hcpcs_code=code, unit_price=rate, price_year=2015)
rule("knee", "trigger", None, KNEE)
rule("knee", "outcome", "infection", INFECTED, better="lower", from_day=0)
rule("knee", "outcome", "exercise", EXERCISED, better="higher", from_day=0)
rule("knee", "outcome", "next_year", INFECTED, better="lower", from_day=0, to_day=700)
rule("hip", "trigger", "minor", MINOR)
rule("hip", "trigger", "major", MAJOR)
rule("spine", "trigger", None, SPINE)
rule("spine", "risk", "frail", FRAIL, to_day=0)
rule("spine", "outcome", "infection", INFECTED, better="lower", from_day=0)

# Knees: shares, limits, the cap, gates and chance.
contract("knee")
price("knee", 20_000)
knees("example", *[17_600] * 25, gain_share="50%", gain_limit=0.1)
knees("twenty", *[19_000] * 20)
knees("nineteen", *[19_000] * 19)
knees("under_limit", 19_000, gain_share="12.5 %", gain_limit="10%")
knees("no_risk", 26_000, gain_share=1)
knees("at_risk", 21_000, 23_000, loss_share="0,25", loss_limit=0.2)
knees("loss_limited", 30_000, 30_000, loss_share=0.5, loss_limit="5%")
knees("few_losing", 30_000, loss_share=1, min_episodes=2)
knees("capped", 90_000, 10_000, 10_000, episode_cap=30_000)
knees("even", 20_000.004, loss_share=1)
knees("cent_over", 20_000.01, loss_share=1)
knees("lucky", 15_000, 19_000, 23_000, gain_share=0.5)
knees("steady", 16_000, 17_000, 18_000, gain_share=0.5)
FOUR = [18_000] * 4
knees("at_gate", *FOUR, marked=1, gate="infection", gate_share="25%")
knees("over_gate", *FOUR, marked=2, gate="Infection", gate_share=0.25)
knees("at_high_gate", *FOUR, marked=3, dx=EXERCISED, gate="exercise", gate_share=0.75)
knees("under_high_gate", *FOUR, marked=2, dx=EXERCISED, gate="exercise", gate_share=0.75)
knees("gate_and_loss", 22_000, marked=1, gate="infection", gate_share=0, loss_share=0.5)
knees("no_denominator", 18_000, marked=1, gate="next_year", gate_share=0)
# The peers' share of infections is about 7%, and of exercise about 4%.
knees("unlike_peers", *FOUR, marked=3, gate="infection")
knees("like_peers", *FOUR, marked=1, gate="infection")
knees("like_peers_high", *FOUR, gate="exercise")
_, half, most = knees("capitated", 18_000, 18_000, 18_000, gain_share=0.5)
for person, days in ((half, [5]), (most, [5, 6])):
    person.each(days, "visit", THERAPY, paid=0, encounter_flag=1, by="therapist")
moved, removed, _ = knees("disputing", 30_000, 40_000, 18_000, gain_share=0.5)
for person, to in ((moved, "receiving"), (removed, None)):
    episode_id = md5(f"knee|{person.id}|2015-06-15|day".encode()).hexdigest()
    plan.add("episode_override", measure_id="knee", episode_id=episode_id, provider_id=to)
knees("receiving", 5_000, gain_share=0.5)
contract("knee", party_id="9999999995")
contract("knee", party="practice", party_id="987654321")

# Hips: which price holds. Four minor and four major hips are expected to cost $2,000 on average.
contract("hip", min_episodes=1)
price("hip", 10_000, stratum="all")
price("hip", 11_000, payer_type="Medicaid")
price("hip", 12_000, stratum="major")
price("hip", 13_000, party_id="named")
price("hip", 14_000, payer_type="comercial")
HIPS = {
    "plain": operation(MINOR, "usual", 100, payer_type="commercial"),
    "payer": operation(MINOR, "usual", 100, payer_type="medicaid"),
    "stratum": operation(MAJOR, "usual", 100, payer_type="commercial"),
    "stratum_over_payer": operation(MAJOR, "usual", 100, payer_type="medicaid"),
    "party_over_stratum": operation(MAJOR, "named", 100, payer_type="medicaid"),
    "party_over_payer": operation(MINOR, "named", 100, payer_type="medicaid"),
}
operation(MINOR, None, 100, payer_type="medicaid")
operation(MAJOR, None, 100, payer_type="commercial")

# Spines: enough for a model of infections. Frail patients have 60%, and the others 15%.
contract("spine", gate="infection")
price("spine", 2_000)
for by, is_frail, patients, infected in (
    ("sicker", True, 40, 24),
    ("careless", False, 40, 12),
    ("others", True, 60, 36),
    ("others", False, 120, 12),
):
    for n in range(patients):
        operation(SPINE, by, 1_000, [FRAIL] * is_frail + [INFECTED] * (n < infected))

# Asthma: a shared year, and practices. The adults are alike, and the child has no price.
contract("asthma", party_id="first", min_episodes=1, episode_cap=500)
contract("asthma", party="Practice", party_id=TAX_ID.replace("-", ""), min_episodes=1)
price("asthma", 1_000, stratum="13-50")
for npi, practice_id in (("first", TAX_ID), ("partner", TAX_ID), ("outsider", "elsewhere")):
    plan.add("provider", npi=npi, practice_id=practice_id)


def asthma(*visits, **span):
    person = plan.asthma(**span)
    for day, (by, paid) in enumerate(visits):
        person.visit(30 + day, dx=ASTHMA, paid=paid, by=by)
    return person


asthma(("first", 200))
asthma(("first", 300), ("outsider", 300))
asthma(("first", 200), ("partner", 200))
asthma(("first", 200), born="2005-03-10")

contract("bundles", gate="readmission")
price("bundles", 25_000, stratum="ms_p0020")

# The year needs claims in each month, and the windows need them after it.
plan.person().each([f"2015-{month:02}-10" for month in range(1, 13)] + ["2016-03-31"], "visit")
