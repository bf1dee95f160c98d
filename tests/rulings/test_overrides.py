"""Ruling S7. The build with other vars has the overrides."""

from hashlib import md5

import pytest

from tests.rulings.people import ASTHMA, Plan

plan = Plan("overrides")
OVERRIDES = []


def episode_id(person, trigger):
    return md5(f"{person.measure}|{person.id}|{trigger}".encode()).hexdigest()


def override(person, provider=None, trigger="2015-06-15", **columns):
    row = {
        "measure_id": person.measure,
        "episode_id": episode_id(person, trigger),
        "provider_id": provider,
    }
    OVERRIDES.append(row | {"note": "Agreed."} | columns)
    return person


def shared():
    return plan.asthma().visit(1, dx=ASTHMA, by="one").visit(2, dx=ASTHMA, by="two")


plan.colonoscopy(by="accused")
plan.colonoscopy(by="colleague")
removed = override(plan.colonoscopy(by="accused"))
OVERRIDES.append(OVERRIDES[-1] | {"note": "Agreed again."})
moved = override(plan.colonoscopy(by="accused"), "colleague", measure_id="Colonoscopy")
unattributed = override(plan.colonoscopy(by=None), "colleague")
given_to_one = override(shared(), "two", "2014-10-01")
rolled_on = override(shared(), "one", "2013-11-01")
lapsed = override(shared(), "one", "2013-10-01")
twice = override(override(shared(), "one", "2014-08-01"), "two", "2014-09-01")
to_a_stranger = override(plan.colonoscopy(), "misspelt")
too_young = override(plan.colonoscopy(born="2000-01-01"), "colleague")
other_measure = override(plan.colonoscopy(), measure_id="asthma")
no_measure = override(plan.colonoscopy(), measure_id="colon")
override(plan.colonoscopy(), episode_id="no-such-episode")


def test_s7_a_blank_provider_removes_the_episode(built, other_vars):
    assert (built.outcome(removed), other_vars.outcome(removed)) == ("included", "overridden")
    assert (
        other_vars.row("attrition", measure_id="colonoscopy", reason="overridden")["removed"] == 1
    )
    episode_id = other_vars.candidates(removed)[0]["episode_id"]
    assert not other_vars.rows("episode_outcomes", episode_id=episode_id)


def test_s7_another_provider_gets_the_episode_alone(other_vars):
    assert other_vars.providers(moved) == other_vars.providers(unattributed) == {"colleague"}
    assert other_vars.providers(given_to_one) == {"two"}
    for person in (unattributed, given_to_one):
        assert other_vars.episode(person)["attribution_type"] == "single"


def test_s7_an_asthma_override_holds_while_the_years_overlap(other_vars):
    """That build's year starts in October 2014."""
    assert other_vars.providers(rolled_on) == {"one"}
    assert other_vars.providers(lapsed) == {"one", "two"}
    assert other_vars.providers(twice) == {"two"}


@pytest.mark.parametrize(("provider", "before", "after"), [("accused", 3, 1), ("colleague", 1, 3)])
def test_s7_everything_is_computed_again(built, other_vars, provider, before, after):
    for build, count in ((built, before), (other_vars, after)):
        score = build.row("provider_scores", provider_id=provider, stratum="all")
        outcome = build.row("provider_outcomes", provider_id=provider, indicator="tissue_sampled")
        assert score["episodes"] == outcome["episodes"] == count


def test_s7_a_row_that_may_be_a_slip_is_a_warning_that_names_it(other_vars):
    def key(measure, person):
        return f"{measure} {other_vars.candidates(person)[0]['episode_id']}"

    found = other_vars.query("from data_quality where finding like 'override%'")
    assert {row["severity"] for row in found} == {"warning"}
    assert {row["subject"]: row["finding"] for row in found} == {
        f"asthma {episode_id(lapsed, '2013-10-01')}": "override_unknown_episode",
        f"asthma {episode_id(twice, '2014-08-01')}": "override_superseded",
        "colonoscopy no-such-episode": "override_unknown_episode",
        key("asthma", other_measure): "override_unknown_episode",
        key("colon", no_measure): "override_unknown_measure",
        key("colonoscopy", too_young): "override_already_excluded",
        key("colonoscopy", to_a_stranger): "override_new_provider",
    }
    assert other_vars.outcome(other_measure) == other_vars.outcome(no_measure) == "included"
