"""A card's first lines, on figures that can be checked by hand."""

import re

import pytest

from episode_measures.report.shared.answers import (
    against_peers,
    how_it_compares,
    how_sick,
    how_sure,
    share_met,
    what_drives_it,
)
from episode_measures.report.shared.strata import rests_on
from episode_measures.results import formats

SCORE = {
    "provider_kind": "physician",
    "noun": "physician",
    "view": "all",
    "is_by_share": False,
    "episodes": 33,
    "observed_mean": 1267,
    "oe_mean": 0.99,
    "peer_oe_mean": 1.21,
    "difference": 0.99 / 1.21 - 1,
    "detectable_difference": 0.337,
    "not_rated_reason": None,
}


def test_a_ratio_near_1_is_set_against_the_peers():
    answer = how_it_compares(SCORE)
    assert "18% below the peers." in answer
    assert "33 episodes cost $1,267" in answer
    assert "0.99 times what was expected; the peers' cost 1.21 times" in answer


@pytest.mark.parametrize(
    ("share", "written"),
    [(0.004, "0%"), (0.044, "+4%"), (0.0499, "+4.9%"), (0.05, "+5%"), (-0.18, "\N{MINUS SIGN}18%")],
)
def test_a_gap_too_small_to_rate_is_not_rounded_to_5_percent(share, written):
    assert formats.difference(share) == written


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rating": "lower", "z_score": -2.576}, "unlikely to be chance: .* 1 time in 100"),
        ({"rating": "lower", "z_score": -9}, "less than 1 time in 1,000"),
        ({"z_score": -1.645}, "could be chance: .* 1 time in 10. .* about 35% above"),
        ({"z_score": None}, "more often than not. That is no proof"),
        ({"z_score": 3, "difference": 0.03}, "needs a gap of 5%"),
        ({"z_score": 3}, "opposite sides"),
        (
            {"z_score": -3, "difference_low": -0.4, "difference_high": 0.1},
            "could be chance: the typical episode costs less .* both sides",
        ),
        (
            {"z_score": 3, "difference": 0.03, "difference_low": -0.1, "difference_high": 0.2},
            "could be chance: the typical episode costs more",
        ),
        (
            {"z_score": 3, "difference": 0.03, "difference_low": 0.01, "difference_high": 0.05},
            "needs a gap of 5%",
        ),
        (
            {"z_score": -1.9, "difference_low": -0.3, "difference_high": -0.02},
            "could be chance: .* clear of the peers, but",
        ),
        ({"rating": "not_rated", "not_rated_reason": "too_few_episodes"}, "needs 20 episodes"),
        ({"rating": "not_rated", "not_rated_reason": "too_few_peers"}, "5 peers, with 20 episodes"),
        ({"rating": "lower", "is_by_share": True}, "High-cost episodes were less common.*0.1.0"),
    ],
)
def test_how_sure(changes, words):
    assert re.search(words, how_sure({**SCORE, "rating": "as_expected", **changes}, "20"))


@pytest.mark.parametrize(
    ("gap", "words"),
    [
        ((0.14, 0.26, 0.39), "26% above the peers (14% to 39%)"),
        ((-0.29, -0.18, -0.06), "18% below the peers (6% to 29%)"),
        ((-0.06, 0.04, 0.15), "4% above the peers (6% below to 15% above)"),
        ((0.003, 0.1, 0.2), "10% above the peers (0.3% to 20%)"),
        ((-0.1, 0.001, 0.11), "about the same as the peers (10% below to 11% above)"),
        ((None, 0.26, None), "26% above the peers"),
    ],
)
def test_the_gap_with_its_interval(gap, words):
    names = ("difference_low", "difference", "difference_high")
    assert against_peers(dict(zip(names, gap, strict=True))) == words


def test_the_drivers_lean_the_way_that_the_whole_does():
    gaps = {"Imaging": 500, "Tests": -40, "Pharmacy": -300, "Other": -9, "All": 151}
    categories = [{"category_label": label, "gap": gap} for label, gap in gaps.items()]
    codes = [{"code_type": "drg", "code": "193", "gap": 400}]
    lower = what_drives_it(SCORE, categories, codes).replace("\N{MINUS SIGN}", "-")
    assert lower.startswith("Episodes cost no less than the peers' before")
    assert lower.endswith("less goes to pharmacy (-$300) and tests (-$40) than among peers.")
    assert what_drives_it({**SCORE, "difference": 0.1}, categories, codes) == (
        "Per episode, more goes to imaging (+$500) than among peers."
        " Of single services, DRG 193 leads (+$400)."
    )


@pytest.mark.parametrize(
    ("young", "old", "rating", "words"),
    [
        ((20, 1.6), (20, 1.04), "higher", "rests on ages 5 to 12: at other ages"),
        ((20, 1.6), (20, 1.06), "higher", None),
        ((20, 0.96), (20, 0.5), "lower", "rests on ages 51 and over: at other ages"),
        ((8, 1.6), (32, 1.6), "higher", "rests on ages 51 and over, who make up most"),
        ((20, 1.6), (20, 1.0), "as_expected", None),
    ],
)
def test_a_rating_that_rests_on_one_stratum(young, old, rating, words):
    def row(stratum, episodes, ratio, peers=100):
        counts = {"episodes": episodes, "scored_episodes": episodes, "peer_episodes": peers}
        return {"stratum": stratum, "oe_mean": ratio, "peer_oe_mean": 1, "rating": rating, **counts}

    whole = row("all", 40, (young[0] * young[1] + old[0] * old[1]) / 40, 200)
    found = rests_on(whole, [row("5-12", *young), row("51+", *old)])
    assert words in found if words else found is None


def test_a_physicians_and_a_facilitys_bill_for_one_code_lead_together():
    categories = [{"category_label": name, "gap": 300} for name in ("Procedures", "All")]
    gaps = (("88305", 150), ("45385", 107), ("45385", 83))
    codes = [{"code_type": "hcpcs", "code": code, "gap": gap} for code, gap in gaps]
    assert what_drives_it({**SCORE, "difference": 0.1}, categories, codes).endswith(
        "45385 leads (+$190, physician and facility together)."
    )


def test_settings_lead_by_what_is_beyond_expected_and_their_money_is_named_once():
    rates = {"use_rate": 0.6, "peer_use_rate": 0.25}
    settings = [
        {"where": "the first hospital stay", "gap": 9000, "excess": -5, **rates},
        {"where": "nursing homes", "gap": 8791, "excess": 8000, **rates},
    ]
    codes = [{"code_type": "revenue", "code": "0022", "gap": 8673}]
    assert what_drives_it({**SCORE, "difference": 0.3}, [], codes, settings=settings) == (
        "Per episode, more goes to nursing homes (+$8,000) than expected."
        " 60% of episodes use nursing homes, against 25% of the peers'."
    )


@pytest.mark.parametrize(
    ("risk", "mix", "start", "end"),
    [
        (1.12, "sicker", "Yes. They", "12% more than the peers'"),
        (0.9, "healthier", "No, they are healthier. They", "10% less than the peers'"),
        (1.001, "similar", "They are alike. They", "cost the same as the peers'"),
        (None, None, "They average", "The rating does not allow for any difference."),
    ],
)
def test_are_our_patients_sicker(risk, mix, start, end):
    patients = {"age_mean": 71.2, "peer_age_mean": 66, "hccs_mean": 2.14, "peer_hccs_mean": 1.4}
    answer = how_sick({**patients, "relative_risk": risk, "case_mix": mix})
    assert answer.startswith(start)
    assert "71 years of age against the peers' 66, and 2.1 serious conditions against 1.4" in answer
    assert end in answer


def test_an_outcome_is_a_whole_percentage_unless_it_is_rare():
    names = ("share_met", "wilson_low", "wilson_high")
    assert share_met(dict(zip(names, (0.121, 0.078, 0.188), strict=True))) == "12% (8% to 19%)"
    assert share_met(dict(zip(names, (0.004, 0.001, 0.02), strict=True))) == "0.4% (0.1% to 2%)"


@pytest.mark.parametrize(
    ("amount", "written"),
    [(889_957, "$890,000"), (996_000, "$1 million"), (1_252_291, "$1.3 million"), (7.4, "$7")],
)
def test_rough_dollars(amount, written):
    assert formats.roughly(amount) == written
