"""What `episodes check` says about a feed whose faults no rule can mend."""

import pytest

from tests.commands import episodes
from tests.rulings.people import Plan
from tests.rulings.scenarios import write_input


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """50 visits a month, each paid its charge of $100. May came again under new claim ids.

    200 more are paid 0, and one stay of someone who is no member holds nearly all the dollars.
    """
    plan = Plan("hints")
    for number in range(50):
        person = plan.person().fill(0, "aspirin oral")
        days = [f"2015-{month:02}-10" for month in [*range(1, 13), 5]]
        person.each(days, "visit", charge_amount=100)
        if number == 0:
            person.again(paid_amount=70, charge_amount=70, file_name="second")
    plan.people[0].each(["2015-01-11"] * 200, "visit", "90837", paid=0, hcpcs_modifier_1="HO")
    stranger = plan.person().stay(10, 12, paid=9_000_000)
    stranger.spans = []
    folder = tmp_path_factory.mktemp("hints")
    write_input(folder, plan.tables())
    return " ".join(episodes("check", folder).stdout.split())


def test_the_dollars_lead_from_the_files_to_the_final_lines(printed):
    assert (
        "medical_claim Rows Payments Delivered in the files 852 9,065,070.00"
        " Restated by a later row (F3) -1 -100.00 In final lines 851 9,064,970.00"
    ) in printed


@pytest.mark.parametrize(
    "words",
    [
        "Lines repeat a service of another claim",
        "Add claim_status, claim_frequency_code or original_claim_id.",
        "per member than the median month: 2015-05.",
        "Payments look like billed charges",
        "medical_claim.encounter_flag (200): Over a fifth of the outpatient lines are paid 0",
        "medical_claim (1; $9,000,000): Lines fall on a day when the person has no medical",
    ],
)
def test_each_sign_is_a_warning(printed, words):
    assert words in printed.split(" Warnings ")[1].split(" Notes ")[0]
