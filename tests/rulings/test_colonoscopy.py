"""Rulings K1 to K6 (docs/measures/colonoscopy.md). Day 0 is the colonoscopy."""

from tests.rulings.builds import IN
from tests.rulings.people import Plan, cases

plan = Plan("colonoscopy")
COLECTOMY, COLON_CANCER = "44140", "153.9"


def patient():
    return plan.person("colonoscopy", "2015-06-15")


@cases(
    first_of_two=(patient().visit(50, "45378").visit(0, "G0121"), [0]),
    one_in_the_prior_year=(patient().visit("2014-12-31", "45378").visit(0, "45385"), [0]),
    first_is_unpaid=(patient().visit(0, "45378", paid=0).visit(50, "45378"), [50]),
    procedure_date=(patient().stay(0, 5, procedure_code_2="45.42", procedure_date_2=3), [3]),
    no_procedure_date=(patient().stay(0, 5, procedure_code_1="45.23"), [0]),
    procedure_date_on_one_line=(
        patient()
        .stay(0, 5, procedure_code_1="45.23", procedure_date_1=3)
        .line(procedure_date_1=None),
        [3],
    ),
    procedure_next_year=(
        patient().stay(
            "2015-12-30", "2016-01-02", procedure_code_1="45.23", procedure_date_1="2016-01-01"
        ),
        [],
    ),
    mucosal_resection=(patient().visit(0, "45390"), [0]),
    stent=(patient().visit(0, "45389"), []),
    sigmoidoscopy=(patient().visit(0, "45330"), []),
)
def test_k1_trigger(built, person, expected):
    triggers = [candidate["trigger_date"] for candidate in built.candidates(person)]
    assert [(day - person.day_0).days for day in triggers] == expected


@cases(
    nearly_40=(plan.colonoscopy(born="1975-06-16"), "age"),
    just_40=(plan.colonoscopy(born="1975-06-15"), IN),
    days_320_in_each=(plan.colonoscopy().covered("2014-02-15", "2015-11-16"), IN),
    prior_year_319=(plan.colonoscopy().covered("2014-02-16", None), "enrollment"),
    measurement_year_319=(plan.colonoscopy().covered("2014-01-01", "2015-11-15"), "enrollment"),
)
def test_k1_age_and_enrollment(built, person, expected):
    assert built.outcome(person) == expected


@cases(
    age_75=(plan.colonoscopy(born="1939-06-16"), "40-75"),
    age_76=(plan.colonoscopy(born="1939-06-15"), "76+"),
)
def test_k1_strata(built, person, expected):
    assert built.episode(person)["stratum"] == expected


@cases(edges=(plan.colonoscopy().each([-8, -7, 14, 15], "visit", "88305"), [-7, 14]))
def test_k1_window(built, person, expected):
    assert built.event_days(person) == expected


CANCERS = {IN: "172.9 173.9 185 204.10 209.00", "active_cancer": "171.9 174.9 186.9 204.00 204.90"}


def very_ill(day):
    return plan.colonoscopy().visit(day, "96413", "174.9,585.6,042").line("50360")


@cases(
    **{
        dx: (plan.colonoscopy().visit(-50, "96413", dx), outcome)
        for outcome, codes in CANCERS.items()
        for dx in codes.split()
    },
    before_both_years=(very_ill("2013-12-31"), IN),
    first_day=(very_ill("2014-01-01"), "active_cancer esrd hiv transplant"),
    last_day=(very_ill("2015-12-31"), "active_cancer esrd hiv transplant"),
    after_both_years=(very_ill("2016-01-01"), IN),
    colitis_day_366=(plan.colonoscopy().visit(-366, dx="556.9"), IN),
    colitis_day_365=(plan.colonoscopy().visit(-365, dx="556.9"), "inflammatory_bowel_disease"),
    colitis_day_14=(plan.colonoscopy().visit(14, dx="555.1"), "inflammatory_bowel_disease"),
    colitis_day_15=(plan.colonoscopy().visit(15, dx="555.1"), IN),
    colitis_after_a_cut_window=(
        plan.colonoscopy().visit(10, COLECTOMY, COLON_CANCER).visit(9, dx="555.1"),
        IN,
    ),
)
def test_k2_conditions(built, person, expected):
    assert built.outcome(person) == expected


def operated(day, dx=COLON_CANCER):
    return plan.colonoscopy().visit(day, COLECTOMY, dx)


@cases(
    three_days_before=(operated(-3), IN),
    two_days_before=(operated(-2), "early_colectomy"),
    day_2=(operated(2, "230.3"), "early_colectomy"),
    day_3=(operated(3), IN),
    secondary_diagnosis=(operated(1, f"562.11,{COLON_CANCER}"), IN),
    cancer_on_another_claim=(operated(1, "562.11").visit(1, dx=COLON_CANCER), IN),
)
def test_k3_an_early_colectomy_excludes(built, person, expected):
    assert built.outcome(person) == expected


@cases(
    day_3=(operated(3), 1),
    day_14=(operated(14), 12),
    day_15=(operated(15), 14),
    first_of_two=(operated(10).visit(6, COLECTOMY, COLON_CANCER), 4),
    on_a_stays_first_claim=(
        plan.colonoscopy().stay(5, 9, COLON_CANCER, hcpcs_code=COLECTOMY),
        3,
    ),
    on_a_stays_second_claim=(
        plan.colonoscopy()
        .stay(4, 5, COLON_CANCER, discharge_disposition_code=30)
        .stay(5, 9, COLON_CANCER, hcpcs_code=COLECTOMY),
        3,
    ),
    not_for_cancer=(operated(5, "562.11"), 14),
)
def test_k3_a_later_colectomy_ends_the_window(built, person, expected):
    assert (built.episode(person)["window_end"] - person.day_0).days == expected


@cases(edges=(operated(10).each([8, 9], "visit", "88305").stay(9, 12, "578.9"), [8]))
def test_k3_care_after_the_cut_does_not_count(built, person, expected):
    assert built.event_days(person) == expected


DAYS = [-8, -7, -2, -1, 0, 1, 2, 14, 15]
DIAGNOSES = {
    (-7, 14): "276.51 789.00 780.60 995.22",
    (-1, 14): "787.01 787.03 569.83 578.1 578.9 410.71 427.31 780.2 458.9 434.91",
    (0, 14): "415.19 453.40 998.11 998.2 K91.61 K91.71 K91.840",
    (-1, 1): "E880.9 E884.2",
    (0, -1): "787.02 410.72 780.63 998.12 K91.62 K91.841",
}


@cases(
    **{
        dx: (
            plan.colonoscopy().each(
                DAYS,
                "visit",
                dx=f"V70.0,{dx}",
                diagnosis_code_type="icd-10-cm" if dx[0] == "K" else "icd-9-cm",
            ),
            [day for day in DAYS if first <= day <= last],
        )
        for (first, last), codes in DIAGNOSES.items()
        for dx in codes.split()
    }
)
def test_k4_each_diagnosis_has_its_days(built, person, expected):
    assert built.event_days(person) == expected


SCOPED = {"procedure_code_1": "45.23"}


@cases(
    bleeding_day_2_before=(plan.colonoscopy().stay(-2, 3, "578.9"), []),
    bleeding_day_before=(plan.colonoscopy().stay(-1, 3, "578.9"), [-1]),
    bleeding_day_14=(plan.colonoscopy().stay(14, 16, "578.9"), [14]),
    bleeding_day_15=(plan.colonoscopy().stay(15, 16, "578.9"), []),
    secondary_diagnosis=(plan.colonoscopy().stay(1, 3, "824.8,578.9"), []),
    second_colonoscopy_day_14=(plan.colonoscopy().stay(14, 16, **SCOPED), [14]),
    second_colonoscopy_day_15=(plan.colonoscopy().stay(15, 16, **SCOPED), []),
    ends_on_the_first_day=(plan.colonoscopy("2015-01-05").stay(-9, -7, **SCOPED), [-9]),
    ends_before_it=(plan.colonoscopy("2015-01-05").stay(-9, -8, **SCOPED), []),
)
def test_k4_stays(built, person, expected):
    assert built.event_days(person) == expected


PREPARATION = "polyethylene glycol 3350, sodium sulfate, sodium bicarbonate, sodium chloride oral"


def given(drug, redbook_class=None):
    return plan.colonoscopy().fill(-1, drug, redbook_class=redbook_class)


@cases(
    benzodiazepine=(given("lorazepam oral"), [-1]),
    antibiotic=(given("metronidazole oral"), [-1]),
    opioid=(given("oxycodone oral"), [-1]),
    other_analgesic=(given("ibuprofen oral"), [-1]),
    preparation=(given(PREPARATION), [-1]),
    anesthetic=(given("propofol injected"), [-1]),
    antiemetic=(given("ondansetron oral"), [-1]),
    laxative=(given("lactulose oral"), []),
    listed_class=(given("unheard-of oral", "60"), [-1]),
    class_overrules_ingredient=(given("lorazepam oral", "75"), []),
    preparation_in_class_153=(given(PREPARATION, "153"), [-1]),
    laxative_in_class_153=(given("lactulose oral", "153"), []),
    eye_drops_in_a_listed_class=(given("ciprofloxacin ophthalmic", "16"), []),
)
def test_k5_table_g(built, person, expected):
    assert built.event_days(person) == expected


def assisted(modifier):
    return plan.colonoscopy(by="b").visit(0, "45378", paid=900, by="a", hcpcs_modifier_1=modifier)


@cases(
    **{f"assistant_{code}": (assisted(code), {"b"}) for code in ("80", "81", "82", "AS")},
    other_modifier=(assisted("59"), {"a"}),
    highest_payment=(plan.colonoscopy(by="a").visit(0, "45380", paid=101, by="b"), {"b"}),
    lowest_id=(plan.colonoscopy(by="b").visit(0, "45380", by="a"), {"a"}),
    later_day=(plan.colonoscopy(by="b").visit(1, "45380", paid=900, by="a"), {"b"}),
    other_service=(plan.colonoscopy(by="b").visit(0, "00810", paid=900, by="a"), {"b"}),
    physician_first=(
        plan.colonoscopy(by="b").facility(0, "45378", paid=900, rendering_npi="a"),
        {"b"},
    ),
    physician_unpaid=(
        patient().visit(0, "45378", paid=0, by="a").facility(0, "45378", rendering_npi="b"),
        {"b"},
    ),
    no_one=(patient().facility(0, "45378"), set()),
)
def test_k6_the_performer(built, person, expected):
    assert built.providers(person) == expected


@cases(
    code=(plan.colonoscopy(state="NY"), ("NY", "northeast")),
    name=(plan.colonoscopy(state="Texas"), ("TX", "south")),
    zip_code=(plan.colonoscopy(zip_code="60601"), ("IL", "midwest")),
    moved=(
        plan.colonoscopy().covered(-900, 0, state="CA").also_covered(1, None, state="NY"),
        ("CA", "west"),
    ),
    unknown=(plan.colonoscopy(), ("unknown", "unknown")),
)
def test_k6_region(built, person, expected):
    episode = built.episode(person)
    assert (episode["state"], episode["region"].lower()) == expected
    assert built.rows("region_summaries", measure_id="colonoscopy", state=expected[0])
