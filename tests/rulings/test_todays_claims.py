"""Rulings T3 and T5: newer drugs, and clinics' visit codes."""

from tests.rulings.builds import IN, NO_CANDIDATE
from tests.rulings.people import ASTHMA, PNEUMONIA, Plan, cases

plan = Plan("today")
NEWER_ASTHMA_DRUGS = [
    "mepolizumab injected",
    "benralizumab injected",
    "tezepelumab-ekko injected",
    "zileuton oral",
    "umeclidinium inhaled",
    "umeclidinium and vilanterol inhaled",
]


@cases(
    **{drug: (plan.asthma_claims().fill(-100, drug), IN) for drug in NEWER_ASTHMA_DRUGS},
    other_biologic=(plan.asthma_claims().fill(-100, "adalimumab injected"), NO_CANDIDATE),
)
def test_t3_newer_drugs_qualify_for_asthma(built, person, expected):
    assert built.outcome(person) == expected


@cases(
    **{drug: (plan.asthma().fill(1, drug), [1]) for drug in NEWER_ASTHMA_DRUGS},
    baloxavir=(plan.pneumonia().fill(1, "baloxavir marboxil oral"), [1]),
    picosulfate=(
        plan.colonoscopy().fill(-1, "sodium picosulfate, magnesium oxide and citric acid oral"),
        [-1],
    ),
    sulfates=(
        plan.colonoscopy().fill(-1, "sodium sulfate, potassium sulfate, magnesium sulfate oral"),
        [-1],
    ),
    magnesium_supplement=(plan.colonoscopy().fill(-1, "magnesium oxide oral"), []),
)
def test_t3_newer_drugs_are_related(built, person, expected):
    assert built.event_days(person) == expected


GUT_ONLY = ["rifaximin oral", "vancomycin oral", "neomycin oral", "fidaxomicin oral"]


@cases(
    **{f"pneumonia {drug}": (plan.pneumonia().fill(1, drug), [1]) for drug in GUT_ONLY},
    **{f"colonoscopy {drug}": (plan.colonoscopy().fill(1, drug), [1]) for drug in GUT_ONLY},
    asthma=(plan.asthma().fill(1, "fidaxomicin oral", days=10), []),
    budesonide=(plan.pneumonia().fill(1, "budesonide oral"), [1]),
    nystatin=(plan.pneumonia().fill(1, "nystatin oral"), [1]),
    nystatin_cream=(plan.pneumonia().fill(1, "nystatin topical"), []),
    terbutaline=(plan.pneumonia().fill(1, "terbutaline injected"), [1]),
    injected=(plan.colonoscopy().fill(1, "vancomycin injected"), [1]),
)
def test_n7_k5_a_swallowed_drug_counts_absorbed_or_not(built, person, expected):
    assert built.event_days(person) == expected


def at_a_clinic(code, provider="b"):
    """Two visits to provider a, and a clinic's line. One visit of three is 33%; of four, 25%."""
    person = plan.asthma().each([1, 2], "visit", dx=ASTHMA, by="a")
    return person.facility(10, code, ASTHMA, rendering_npi=provider)


@cases(
    g0463=(at_a_clinic("G0463"), {"a", "b"}),
    t1015=(at_a_clinic("T1015"), {"a", "b"}),
    s9083=(at_a_clinic("S9083"), {"a", "b"}),
    no_provider=(at_a_clinic("G0463", None), {"a"}),
    billed_twice_that_day=(
        at_a_clinic("G0463").visit(10, dx=ASTHMA, by="b").visit(3, dx=ASTHMA, by="a"),
        {"a"},
    ),
    billed_on_another_day=(
        at_a_clinic("G0463").visit(11, dx=ASTHMA, by="b").visit(3, dx=ASTHMA, by="a"),
        {"a", "b"},
    ),
)
def test_t5_a_clinic_visit_counts_for_attribution(built, person, expected):
    assert built.providers(person) == expected


@cases(
    g0463=(plan.pneumonia().facility(-10, "G0463", PNEUMONIA), "earlier_visit"),
    t1015=(plan.pneumonia().visit(-10, "T1015", PNEUMONIA), "earlier_visit"),
    s9083=(plan.pneumonia().visit(-10, "S9083", PNEUMONIA), "earlier_visit"),
)
def test_t5_a_clinic_visit_is_an_earlier_pneumonia_visit(built, person, expected):
    assert built.outcome(person) == expected


@cases(
    g0463=(plan.child().facility(-10, "G0463", ASTHMA), 12),
    t1015=(plan.child().visit(-10, "T1015", ASTHMA), 12),
    s9083=(plan.child().visit(-10, "S9083", ASTHMA), 12),
    no_visit_code=(plan.child().facility(-10, None, ASTHMA), 0),
)
def test_t5_a_clinic_visit_shows_persistent_asthma(built, person, expected):
    assert len(built.child_months(person)) == expected
