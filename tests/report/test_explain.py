"""`episodes explain`, and a provider's episode list."""

import csv
import re

import pytest

from episode_measures.explain import explain
from episode_measures.messages.errors import UserError
from episode_measures.report import write_episode_list
from tests.commands import episodes


@pytest.fixture
def about(synthetic_plan):
    """What is said of a person, on one line."""
    return lambda person: " ".join(explain(synthetic_plan / "measures.duckdb", person).split())


@pytest.mark.parametrize("measure_id", ["asthma", "colonoscopy", "pneumonia"])
def test_an_episode_lists_each_claim_with_its_rule_price_and_method(about, ask, measure_id):
    ((person, episode_id, cost, provider),) = ask(
        "select person_id, episode_id, total_cost, provider_id from episodes"
        " inner join episode_attributions using (measure_id, episode_id)"
        " where measure_id = ? order by total_cost desc limit 1",
        measure_id,
    )
    text = about(person).split(episode_id)[1].split("Pricing methods")[0]
    assert f"id {provider}" in text
    assert f"Total ${cost:,.2f}" in text
    listed = re.findall(
        r"Claim (\w+).*?\$([\d,.]+) what:.*?rule: (\w+).*?price: .*? by (\w+);", text
    )
    events = ask(
        "select left(coalesce(stay_claim_ids, claim_id), length(claim_id)), standard_cost,"
        " related_by, price_method from episode_events where episode_id = ?",
        episode_id,
    )
    assert sorted(listed) == sorted((c, f"{cost:,.2f}", rule, how) for c, cost, rule, how in events)


def test_an_excluded_person_gets_every_reason_with_its_claim(about, ask):
    ((person, reasons, claims),) = ask(
        "select person_id, list(description), list(claim_id) filter (claim_id is not null)"
        " from episode_candidates inner join episode_exclusions using (episode_id)"
        " group by person_id having count(claim_id) > 0 order by count(*) desc, person_id limit 1"
    )
    text = about(person)
    assert text.count("Excluded:") >= len(reasons) > 1
    assert all(part in text for part in reasons + claims)


def test_a_child_gets_the_months_in_and_out(about, ask):
    ((person, months),) = ask(
        "select person_id, count(*) from asthma_ed_child_months"
        " where person_id in (select person_id from asthma_ed_exclusions)"
        " group by person_id having sum(ed_visits) > 0 and count(*) > 1"
        " and count(*) = date_diff('month', min(month), max(month)) + 1 order by 1 limit 1"
    )
    text = about(person).split("Children's emergency visits")[1]
    assert f"{months} child-months" in text
    assert "Excluded:" in text
    assert re.search(r"Visits: \d in [A-Z]", text)


def test_a_member_in_no_measure_is_told_from_a_wrong_id(synthetic_plan, ask):
    ((person,),) = ask(
        "select min(person_id) from main_episode_measures_intermediate.int_care__members"
        " where birth_date < '1990-01-01'"
        " and person_id not in (select person_id from episode_candidates)"
    )
    database = synthetic_plan / "measures.duckdb"
    assert episodes("explain", database, person).stdout.count("Out: not a candidate") == 5
    refused = episodes("explain", database, "x' or 'a' = 'a", check=False)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "eligibility" in refused.stderr


def read_list(database, provider, path):
    write_episode_list(database, provider, path)
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_an_episode_list_adds_up_to_the_card(synthetic_plan, ask, tmp_path):
    scores = ask(
        "select measure_id, provider_id, episodes, high_cost_episodes from provider_scores"
        " where stratum = 'all' qualify row_number() over"
        " (partition by measure_id order by episodes desc, provider_id) <= 3"
    )
    for measure_id, provider, count, high in scores:
        rows = read_list(synthetic_plan / "measures.duckdb", provider, tmp_path / "list.csv")
        flags = [row["is_high_cost"] for row in rows if row["measure_id"] == measure_id]
        assert (len(flags), flags.count("true")) == (count, high)
    with pytest.raises(UserError, match="No episode is attributed"):
        write_episode_list(synthetic_plan / "measures.duckdb", "no one", tmp_path / "list.csv")


def test_an_episode_list_counts_ties_as_high_cost_and_keeps_a_formula_text(
    changed_marts, ask, tmp_path
):
    ((provider,),) = ask("select min(provider_id) from episode_attributions")
    database = changed_marts(
        "update episodes set oe_ratio = 2 / 3, person_id = '=1+1'",
        "update provider_scores set peer_p75 = 0.666666666667",
    )
    rows = read_list(database, provider, tmp_path / "list.csv")
    assert {(row["is_high_cost"], row["person_id"]) for row in rows} == {("true", "'=1+1")}
